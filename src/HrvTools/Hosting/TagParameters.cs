using System.Collections;
using System.Collections.Specialized;
using System.Text.RegularExpressions;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Hosting;

/// <summary>Tags from -Tag and from the named groups of -NamePattern.</summary>
internal sealed class TagParameters
{
    private const string NoMatch = "NamePattern";

    private readonly TagSet given = TagSet.Empty;
    private readonly Regex? pattern;

    public TagParameters(IDictionary? tags, string? namePattern = null)
    {
        // A hashtable's order differs from run to run, and columns must not.
        var keys = tags?.Keys.Cast<object>() ?? [];
        var ordered =
            tags is IOrderedDictionary ? keys : keys.OrderBy(key => key.ToString(), StringComparer.OrdinalIgnoreCase);
        foreach (var key in ordered)
        {
            var value = NumberInput.Unwrap(tags![key]);
            HrvException.RequireParameter(!string.IsNullOrWhiteSpace(key.ToString()), "A tag needs a name.");
            HrvException.RequireParameter(
                value is string or not IEnumerable,
                $"The tag '{key}' must be one value, to fit one cell."
            );
            given = given.With(key.ToString()!, value);
        }

        if (namePattern is not null)
        {
            pattern = Pattern.Of(namePattern, NoMatch);

            Groups = Array.FindAll(pattern.GetGroupNames(), name => !char.IsDigit(name[0]));
            HrvException.RequireParameter(
                Groups.Length > 0,
                "-NamePattern has no named group, such as (?<Subject>\\w+), so it would make no tag."
            );
        }
    }

    public string[] Groups { get; } = [];

    public RRSeries Apply(RRSeries series) => series.With(Apply(series.Info));

    /// <summary>The pattern is tried on the name, and then on the full path with forward slashes.</summary>
    public RecordingInfo Apply(RecordingInfo info)
    {
        var tags = info.Tags.With(given);
        if (pattern is not null)
        {
            var match = pattern.Match(info.Source.Name) is { Success: true } inName
                ? inName
                : pattern.Match(info.Source.Path?.Replace('\\', '/') ?? "");
            // A saved series may bring the note of an earlier pattern.
            info = info.With(info.History with { Notes = [.. info.History.Notes.Where(note => note.Id != NoMatch)] });
            if (!match.Success)
            {
                var empty = string.Join(" and ", Groups);
                var note = new Note(
                    NoMatch,
                    $"-NamePattern matches neither the name nor the path, so {empty} stay empty."
                );
                info = info.WithNotes([note with { IsFromImport = true }]);
            }

            tags = Groups.Aggregate(tags, (set, group) =>
                set.With(group, match.Groups[group].Success ? match.Groups[group].Value : set[group])
            );
        }

        return info with
        {
            Tags = tags,
        };
    }
}

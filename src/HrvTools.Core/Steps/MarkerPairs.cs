using System.Text.RegularExpressions;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Steps;

/// <summary>Makes events of the markers that two patterns match. Named groups tell which belong together.</summary>
internal sealed class MarkerPairs(Regex opening, Regex? closing)
{
    /// <summary>A pattern of plain words, such as 1 or Lap 1, must not match within the trigger 12 or Lap 12.</summary>
    public static string WithWholeNumbers(string pattern) =>
        Regex.IsMatch(pattern, @"^[\w |]+$") ? $@"(?<!\d(?=\d))(?:{pattern})(?!(?<=\d)\d)" : pattern;

    /// <summary>With no closing pattern, each opening marker lasts until the next.</summary>
    /// <param name="markers">In order of time.</param>
    /// <param name="unpaired">Gets a note for each marker that lacks its partner.</param>
    public List<StudyEvent> Of(List<StudyEvent> markers, NoteList unpaired)
    {
        string[] shared =
        [
            .. Groups(opening).Intersect(closing is null ? [] : Groups(closing), StringComparer.OrdinalIgnoreCase),
        ];
        var (events, open) = (new List<StudyEvent?>(), new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase));
        string Key(Regex pattern, Match match) => string.Join("\n", shared.Select(name => Value(pattern, match, name)));
        void Report(StudyEvent marker, string lack)
        {
            var place = marker.Start is { IsOnClock: false } at ? Invariant($" at {at.Seconds:0.###} s") : "";
            unpaired.Add("UnpairedMarker", $"The marker '{marker.Name}'{place} has no {lack}, and was left out.");
        }
        var opened = new List<StudyEvent>();
        foreach (var marker in markers)
        {
            var (start, end) = (opening.Match(marker.Name), closing?.Match(marker.Name) ?? Match.Empty);
            if (end.Success && open.TryGetValue(Key(closing!, end), out var at))
            {
                events[at] = Named(opened[at]) with { End = marker.Start, Seconds = null };
                open.Remove(Key(closing!, end));
            }
            else if (start.Success)
            {
                open[Key(opening, start)] = events.Count;
                events.Add(closing is null ? Named(marker) with { End = null } : null);
                opened.Add(marker);
            }
            else if (end.Success)
            {
                Report(marker, "start");
            }
        }

        opened.Where((_, i) => events[i] is null).ToList().ForEach(marker => Report(marker, "end"));
        var names = string.Join(", ", markers.Select(marker => $"'{marker.Name}'").Distinct().Take(20));
        var fault = opened.Count == 0 ? "No marker matches -StartMarker" : "No start has a marker for -EndMarker";
        return events.OfType<StudyEvent>().ToList() is [_, ..] found
            ? found
            : throw HrvError.EmptySelection.Because($"{fault}. Its markers are: {names}.");
    }

    private static IEnumerable<string> Groups(Regex pattern) =>
        pattern.GetGroupNames().Where(name => !char.IsDigit(name[0]));

    private static string Value(Regex pattern, Match match, string name) =>
        match.Groups[Groups(pattern).First(own => own.Equals(name, StringComparison.OrdinalIgnoreCase))].Value.Trim();

    private StudyEvent Named(StudyEvent marker)
    {
        var match = opening.Match(marker.Name);
        var tags = Groups(opening)
            .Aggregate(marker.Tags, (some, group) => some.With(group, Value(opening, match, group)));
        return marker with { Name = tags[TagSet.Event] as string ?? marker.Name, Tags = tags };
    }
}

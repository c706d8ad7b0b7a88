using HrvTools.Reporting.Drawing;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Reporting.Charts;

/// <summary>
/// One input of a chart, with its pen and its entry in the legend. A chart of one input has no entry for it.
/// </summary>
internal sealed record Layer<T>(T Value, Pen Pen, string? Label);

internal static class Layers
{
    /// <summary>A colour for each input, or for each value of a tag.</summary>
    public static List<Layer<T>> Of<T>(
        IReadOnlyList<T> inputs,
        Func<T, RRSeries> seriesOf,
        string? colorBy,
        NoteList notes,
        bool wholeRecordings = false
    )
    {
        var series = inputs.Select(seriesOf).ToList();
        if (colorBy is not null)
        {
            RequireTag(series, colorBy);
        }

        string?[] methods = [.. inputs.Select(input => (input as SpectrumResult)?.Method.ToString())];
        var labels = colorBy is null ? Shortened(Names(series, wholeRecordings, methods)) : TagValues(series, colorBy);
        return Labelled(inputs, labels, colorBy is not null, notes);
    }

    /// <summary>A colour for each label. Groups keep theirs from chart to chart.</summary>
    public static List<Layer<T>> Labelled<T>(
        IReadOnlyList<T> inputs,
        List<string> labels,
        bool areGroups,
        NoteList notes
    )
    {
        var distinct = labels.Distinct().ToList();
        if (distinct.Count > Pen.Distinct)
        {
            notes.Add(
                "Legend",
                $"{distinct.Count} inputs are too many to tell apart, so they share a colour. "
                    + $"-ColorBy groups them by a tag."
            );
            return [.. inputs.Select(input => new Layer<T>(input, Pen.Numbered(0).Faded(120), null))];
        }

        Pen PenOf(string label) => areGroups ? Pen.ForGroup(label, distinct) : Pen.Numbered(distinct.IndexOf(label));
        var hasLegend = inputs.Count > 1 || areGroups;
        return [.. inputs.Select((input, i) => new Layer<T>(input, PenOf(labels[i]), hasLegend ? labels[i] : null))];
    }

    public static void RequireTag(List<RRSeries> series, string name)
    {
        if (
            !name.Equals(nameof(RRSeries.Name), StringComparison.OrdinalIgnoreCase)
            && !series.Exists(one => one.Tags.Contains(name))
        )
        {
            var known = string.Join(", ", series.SelectMany(one => one.Tags.Select(tag => tag.Key)).Distinct());
            var advice =
                known.Length > 0 ? $"The tags are: {known}." : "Import-RRSeries -NamePattern and -Tag make tags.";
            throw HrvError.PropertyNotFound.Because($"No input has a tag '{name}'. {advice}");
        }
    }

    /// <summary>The one name that may be asked for without being a tag is Name.</summary>
    private static List<string> TagValues(List<RRSeries> series, string tag)
    {
        var isTag = series.Exists(one => one.Tags.Contains(tag));
        return series.ConvertAll(one => isTag ? TagSet.Text(one.Tags[tag] ?? "(none)") : one.Name);
    }

    /// <summary>Labels too long for a legend lose what they all begin with, so that what differs stays.</summary>
    private static List<string> Shortened(List<string> labels)
    {
        var shared = labels[0]
            .TakeWhile((character, i) => labels.TrueForAll(label => label.Length > i + 1 && label[i] == character))
            .Count();
        var cut = labels[0][..shared].LastIndexOfAny([' ', '_', '-', '.']) + 1;
        return labels.Count > 1 && cut > 0 && labels.Exists(label => label.Length > Chart.LongestLabel)
            ? labels.ConvertAll(label => "…" + label[cut..])
            : labels;
    }

    /// <summary>
    /// The names, with a tag or the last step added where names alone would not tell the inputs apart.
    /// </summary>
    public static List<string> Names(List<RRSeries> series, bool wholeRecordings = false, string?[]? variants = null)
    {
        var telling = series
            .SelectMany(one => one.Tags.Select(tag => tag.Key))
            .Distinct()
            .Where(tag => !wholeRecordings || tag is not (TagSet.Window or TagSet.WindowStart))
            .Select(tag => (Func<RRSeries, string>)(one => $"{one.Name}, {tag} {TagSet.Text(one.Tags[tag])}"));
        Func<RRSeries, string>[] choices =
        [
            one => one.Name,
            .. telling,
            one => $"{one.Name}, {one.Steps.Split(';')[^1].Split('(')[0].Trim()}",
        ];
        var names = choices
            .Select(choice => series.Select(choice).ToList())
            .FirstOrDefault(labels => labels.Distinct().Count() == series.Count);
        if (names is not null)
        {
            return names;
        }

        var variantsDiffer = variants?.Distinct().Count() == series.Count;
        return [.. series.Select((one, i) => Invariant($"{one.Name} ({(variantsDiffer ? variants![i] : i + 1)})"))];
    }
}

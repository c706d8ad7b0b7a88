namespace HrvTools.Reporting;

/// <summary>One input of a chart, with its pen and its entry in the legend. A chart of one input has no entry for it.</summary>
internal sealed record Layer<T>(T Value, Pen Pen, string? Label);

internal static class Layers
{
    /// <summary>A colour for each input, or for each value of a tag.</summary>
    public static List<Layer<T>> Of<T>(
        IReadOnlyList<T> inputs,
        Func<T, RRSeries> seriesOf,
        string? colorBy,
        WarningList warnings,
        bool wholeRecordings = false
    )
    {
        var series = inputs.Select(seriesOf).ToList();
        if (
            colorBy is not null
            && !colorBy.Equals(nameof(RRSeries.Name), StringComparison.OrdinalIgnoreCase)
            && !series.Exists(one => one.Tags.Contains(colorBy))
        )
        {
            throw new HrvException(
                HrvError.PropertyNotFound,
                $"No input has a tag '{colorBy}'. The first has: {string.Join(", ", series[0].Tags.Select(tag => tag.Key).DefaultIfEmpty("none"))}."
            );
        }

        var labels = colorBy is null
            ? Names(series, wholeRecordings)
            : series.ConvertAll(one =>
                one.Tags.Contains(colorBy) || series.Exists(other => other.Tags.Contains(colorBy))
                    ? TagSet.Text(one.Tags[colorBy] ?? "(none)")
                    : one.Name
            );
        var distinct = labels.Distinct().ToList();
        if (distinct.Count > Pen.Distinct)
        {
            warnings.Add(
                "Legend",
                Invariant($"{distinct.Count} inputs are too many to tell apart, so they share a colour. -ColorBy groups them by a tag.")
            );
            return [.. inputs.Select(input => new Layer<T>(input, Pen.Numbered(0).Faded(120), null))];
        }

        return
        [
            .. inputs.Select(
                (input, i) =>
                    new Layer<T>(input, Pen.Numbered(distinct.IndexOf(labels[i])), inputs.Count == 1 && colorBy is null ? null : labels[i])
            ),
        ];
    }

    /// <summary>The names, with a tag or the last step added where names alone would not tell the inputs apart.</summary>
    public static List<string> Names(List<RRSeries> series, bool wholeRecordings = false)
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
        return names ?? [.. series.Select((one, i) => Invariant($"{one.Name} ({i + 1})"))];
    }
}

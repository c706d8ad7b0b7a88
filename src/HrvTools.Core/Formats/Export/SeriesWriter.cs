using System.Globalization;
using HrvTools.Numerics;
using HrvTools.Series;
using static HrvTools.Formats.Export.SeriesCsv;

namespace HrvTools.Formats.Export;

internal static class SeriesWriter
{
    /// <summary>One value a line, as Kubios and most other tools read it.</summary>
    public static void WritePlain(TextWriter writer, RRSeries series, WarningList warnings, Workers workers)
    {
        string?[] lost =
        [
            series.Gaps > 0 ? "its gaps" : null,
            series.CountAbnormalLabels() > 0 ? "its beat labels" : null,
            Enumerable.Range(0, series.Beats).Any(i => series.Mark(i).ClosingDecided) ? "which beats you edited" : null,
            series.Kind == SeriesKind.Intervals ? null : $"that its values are not intervals ({series.Kind})",
        ];
        if (string.Join(" or ", lost.OfType<string>()) is { Length: > 0 } what)
        {
            warnings.Add("PlainExport", $"A plain column cannot show {what}. A .csv path keeps everything.");
        }

        for (var i = 0; i < series.Beats; i++)
        {
            workers.ThrowIfStopped();
            writer.WriteLine(Portable.RoundTrip(series.Values[i]));
        }
    }

    public static void WriteCsv(TextWriter writer, RRSeries series, Workers workers)
    {
        WriteHead(writer, series);
        WriteBeats(writer, series, workers);
    }

    /// <summary>The lines that version 2 added.</summary>
    private static IEnumerable<string> Additions(RRSeries series)
    {
        var info = series.Info;
        if (info.Population != Population.Adult)
        {
            yield return $"# Population,{info.Population}";
        }

        if (info.BeatsWereFound)
        {
            yield return "# Found";
        }

        if (info.Origin != 0)
        {
            yield return $"# Origin,{Portable.RoundTrip(info.Origin)}";
        }

        foreach (var marker in info.Markers)
        {
            var length = marker.Seconds is { } seconds ? Portable.RoundTrip(seconds) : "";
            yield return $"# Marker,{Escape(marker.Text)},{Portable.RoundTrip(marker.Start)},{length}";
        }

        foreach (var doubt in info.Doubts)
        {
            yield return $"# Note,{Escape(doubt.Topic)},{Escape(doubt.Message)}";
        }

        for (var i = 0; series.HasMarks && i < series.Beats; i++)
        {
            if (series.Mark(i).OpeningDecided)
            {
                yield return Invariant($"# Decision,{i + 1},StartLabel");
            }

            if (series.Mark(i).ClosingDecided)
            {
                yield return Invariant($"# Decision,{i + 1},EndLabel");
            }
        }
    }

    private static void WriteHead(TextWriter writer, RRSeries series)
    {
        // A series that needs nothing of the newer version stays readable by an older HrvTools.
        var additions = Additions(series).ToList();
        writer.WriteLine(Invariant($"{Signature},{(additions.Count > 0 ? SeriesCsv.Version : FirstVersion)}"));
        writer.WriteLine($"# Name,{Escape(series.Name)}");
        writer.WriteLine($"# Kind,{series.Kind}");
        writer.WriteLine(Invariant($"# Beats,{series.Beats}"));
        if (series.StartTime is { } start)
        {
            var startText = start.ToString(TimeFormat, CultureInfo.InvariantCulture);
            writer.WriteLine(Invariant($"# Start,{startText},{series.UtcOffset?.TotalMinutes}"));
        }

        var frame = series.Info.Frame;
        if (frame != default)
        {
            var zero = frame.Zero is { } time ? Portable.RoundTrip(time) : "";
            writer.WriteLine(
                $"# Frame,{zero},{Portable.RoundTrip(frame.Seconds)},{Portable.RoundTrip(frame.IntoWindow)}"
            );
        }

        writer.WriteLine(
            $"# Steps,{string.Join(",", series.Steps.Split(["; "], StringSplitOptions.None).Select(Escape))}"
        );
        additions.ForEach(writer.WriteLine);
        foreach (var tag in series.Tags)
        {
            var type = tag.Value switch
            {
                null => "null",
                bool => "bool",
                int => "int",
                long => "long",
                double => "double",
                _ => "text",
            };
            writer.WriteLine($"# Tag,{Escape(tag.Key)},{type},{Escape(TagSet.Text(tag.Value))}");
        }
    }

    private static void WriteBeats(TextWriter writer, RRSeries series, Workers workers)
    {
        writer.WriteLine(Columns);
        for (var i = 0; i < series.Beats; i++)
        {
            workers.ThrowIfStopped();
            var mark = series.Mark(i);
            var recorded = series.IsConverted ? Portable.RoundTrip(series.Intervals[i]) : "";
            writer.WriteLine(
                Invariant(
                    $"{Portable.RoundTrip(series.Times[i])},{Portable.RoundTrip(series.Values[i])},"
                        + $"{Bit(series.FollowsGap(i))},{Label(mark.Opening)},{Label(mark.Closing)},"
                        + $"{Bit(mark.Corrected)},{mark.Removed},{recorded}"
                )
            );
        }
    }

    private static char Bit(bool value) => value ? '1' : '0';

    private static string Label(char label) => label == default ? "" : Escape(label.ToString());
}

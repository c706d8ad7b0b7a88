using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using static HrvTools.Formats.Export.SavedHead;

namespace HrvTools.Formats.Export;

internal static class SeriesWriter
{
    public const string Signature = "# HrvTools series";
    public const int Version = 3;

    private const string Columns =
        "Time,Value,AfterGap,StartLabel,EndLabel,Corrected,Removed,Interval,StartLabeller,EndLabeller";

    /// <summary>One value a line, as Kubios and most other tools read it.</summary>
    public static void WritePlain(TextWriter writer, RRSeries series, NoteList notes, Workers workers)
    {
        string?[] lost =
        [
            series.Gaps > 0 ? "its gaps" : null,
            series.HasBeat(beat => beat.IsAbnormal) ? "its beat labels" : null,
            series.HasBeat(beat => beat.IsDecided) ? "which beats you edited" : null,
            series.Kind == SeriesKind.Intervals ? null : $"that its values are not intervals ({series.Kind})",
        ];
        if (string.Join(" or ", lost.OfType<string>()) is { Length: > 0 } what)
        {
            notes.Add("PlainExport", $"A plain column cannot show {what}. A .csv path keeps everything.");
        }

        for (var i = 0; i < series.Beats; i++)
        {
            workers.ThrowIfStopped();
            writer.WriteLine(Portable.RoundTrip(series.Values[i]));
        }
    }

    public static void WriteCsv(TextWriter writer, RRSeries series, Workers workers)
    {
        Head(series).ForEach(writer.WriteLine);
        var removed = series.Removed;
        for (var i = 0; i < series.Beats; i++)
        {
            workers.ThrowIfStopped();
            var (opening, closing) = (series.Opening(i), series.Closing(i));
            var lost = i == series.Beats - 1 ? removed.Length : Sample.FirstAtLeast(removed, series.Times[i]);
            var recorded = series.IsConverted ? Portable.RoundTrip(series.Intervals[i]) : "";
            removed = removed[lost..];
            writer.WriteLine(
                Invariant(
                    $"{Portable.RoundTrip(series.Times[i])},{Portable.RoundTrip(series.Values[i])},"
                        + $"{Bit(series.FollowsGap(i))},{Label(opening)},{Label(closing)},"
                        + $"{Bit(series.Mark(i).Corrected)},{lost},{recorded},{By(opening)},{By(closing)}"
                )
            );
        }
    }

    /// <summary>Of its history, only what lies in its own stretch of time.</summary>
    private static List<string> Head(RRSeries series)
    {
        var frame = series.Frame;
        IEnumerable<double> Pairs(BeatSamples? samples) =>
            samples?.Within(series) is { } own ? own.Times.SelectMany((time, i) => new[] { time, own.Values[i] }) : [];
        var irregular = series.History.Irregular.Where(series.Extent.Touches);
        return
        [
            Invariant($"{Signature},{Version}"),
            Line("Name", series.Name),
            Line("Kind", series.Kind),
            Line("Beats", series.Beats),
            .. frame == default
                ? []
                : new[] { Line("Frame", frame.Zero, frame.Seconds, frame.IntoWindow, frame.Asked) },
            .. Lines(series.Info, series.Notes),
            .. series.History.WasCleaned ? ["# Cleaned"] : Array.Empty<string>(),
            .. Lines("Removed", series.Removed.ToArray()),
            .. Lines("Irregular", irregular.SelectMany(stretch => new[] { stretch.From, stretch.To })),
            .. Lines("Heights", Pairs(series.Source.Heights)),
            .. Lines("Belt", Pairs(series.Source.Belt)),
            Columns,
        ];
    }

    private static char Bit(bool value) => value ? '1' : '0';

    private static string Label(Beat beat) => beat.IsLabelled ? Escape(beat.Label.ToString()) : "";

    private static string By(Beat beat) => beat.By == Labeller.File ? "" : beat.By.ToString();
}

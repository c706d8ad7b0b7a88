using HrvTools.Series.Info;
using HrvTools.Studies;

namespace HrvTools.Hosting;

/// <summary>The files that an object was read or computed from.</summary>
internal static class SourceFiles
{
    public static IEnumerable<string> Of(object? item) =>
        NumberInput.Unwrap(item) switch
        {
            RRSeries series => Of(series.Info).Concat(Of(series.Source.Waveform)),
            HrvSignal signal => Of(signal.Info),
            HrvResult result => Of(result.Series),
            IStatistic statistic => statistic.Files,
            HrvTrend trend => trend.Files,
            _ => [],
        };

    private static IEnumerable<string> Of(RecordingInfo info) =>
        info.Source.Files.Append(info.Source.Path).OfType<string>();
}

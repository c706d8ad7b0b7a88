using HrvTools.Numerics;

namespace HrvTools.Analyses.Mfdfa;

/// <summary>
/// h(q) in a window that slides along the scales, after Gierałtowski et al. (Phys Rev E 85:021915, 2012). Our window
/// is a number of scales, and not a fixed ratio.
/// </summary>
internal static class MultiscaleMfdfa
{
    private const int Window = 7;

    /// <summary>For a series that brings no scales of its own: down to those of breathing.</summary>
    public static MfdfaOptions For(RRSeries series) =>
        new()
        {
            MinScale = 6,
            MaxScale = series.Beats < 1600 ? null : 400,
            ScaleCount = 25,
        };

    /// <summary>A line for each q, against the geometric middle of the window.</summary>
    public static IEnumerable<HrvCurve> Curves(MfdfaResult result)
    {
        var logs = Array.ConvertAll(result.Scales, scale => Math.Log(scale));
        var width = Math.Min(Window, logs.Length - 1);
        var middles = Sample.Of(logs.Length - width + 1, at =>
            Math.Sqrt((double)result.Scales[at] * result.Scales[at + width - 1])
        );
        double[] Slopes(double[] fluctuation) =>
            Sample.Of(middles.Length, at => LineFit.Of(logs.AsSpan(at, width), fluctuation.AsSpan(at, width)).Slope);
        return result.Lines.Select(line => new HrvCurve(
            CurveKind.Multiscale,
            line.Name,
            middles,
            Slopes(line.LogFluctuation)
        ));
    }
}

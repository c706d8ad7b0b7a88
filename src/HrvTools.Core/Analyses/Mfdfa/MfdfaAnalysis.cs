using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Mfdfa;

/// <summary>
/// Multifractal detrended fluctuation analysis, after Kantelhardt et al. (Physica A 316:87, 2002). The derivative of
/// h(q) is exact, flat boxes are left out for q up to 0, and the default scales are our own. See docs/methods/mfdfa.md.
/// </summary>
internal static class MfdfaAnalysis
{
    private const double FlatShare = 1e-8;

    private const double NotableInflation = 0.25;
    private const int WorthThreads = 10_000;

    public static MfdfaResult Analyze(RRSeries series, MfdfaOptions options, Workers workers)
    {
        // By default the scales must span an octave; a chosen top scale needs two boxes.
        series.RequireBeats(
            options.MaxScale is { } top ? 2L * top : 8L * options.MinScale,
            "MFDFA at these scales",
            " Smaller -MinScale and -MaxScale need fewer."
        );
        series.RequireVariation("MFDFA");
        var notes = new NoteList();
        var scales = options.Scales(series.Beats);
        double[] qs = [.. options.Q.Union([0, 2]).OrderBy(q => q)];
        var boxes = new BoxVariances(series.Values);
        var flatBelow = FlatShare * Sample.SumOfSquares(series.Values) / series.Beats;
        var pulls = new double[scales.Length];
        var moments = workers.Map(
            scales.Length,
            i =>
            {
                var variances = boxes.At(scales[i], options.Order, fromBothEnds: true);
                var atScale = ScaleMoments.Of(variances, flatBelow, qs);
                pulls[i] = NearlyFlatBoxes.Pull(variances, flatBelow, qs, atScale);
                return atScale;
            },
            series.Beats >= WorthThreads
        );

        var logScales = Array.ConvertAll(scales, scale => Math.Log(scale));
        var lines = new ScalingLine[qs.Length];
        for (var k = 0; k < qs.Length; k++)
        {
            var logs = Array.ConvertAll(moments, moment => moment.LogFluctuation[k]);
            lines[k] = new(
                qs[k],
                logs,
                LineFit.Of(logScales, logs),
                LineFit.Of(logScales, Array.ConvertAll(moments, moment => moment.WeightedLog[k])).Slope
            );
        }

        var inflation = LineFit.Of(logScales, pulls).Slope;
        if (Math.Abs(inflation) > NotableInflation && NearlyFlatBoxes.HasStillRun(series.Values))
        {
            notes.Add(
                "NearlyFlat",
                $"Nearly flat runs move the end of the MFDFA spectrum by {inflation:F2}, and HolderWidth with it. "
                    + $"Look for a paced or filled-in stretch and cut it out, or raise -MinScale.",
                "HolderWidth"
            );
        }

        return Summarise(series, options, notes, scales, lines, moments);
    }

    private static MfdfaResult Summarise(
        RRSeries series,
        MfdfaOptions options,
        NoteList notes,
        int[] scales,
        ScalingLine[] lines,
        ScaleMoments[] moments
    )
    {
        var lineOf = lines.ToDictionary(line => line.Q);
        var chosen = Array.ConvertAll(options.Q, q => lineOf[q]);
        var peak = lineOf[0].Holder;
        var h2 = lineOf[2].Fit.Slope;
        var flatBoxes = moments.Sum(moment => moment.FlatBoxes);
        if (double.IsNaN(peak))
        {
            throw HrvError.ConstantSeries.Because(
                "At one of the scales the polynomial fits every box exactly, "
                    + "so there is no fluctuation to measure. Raise -MinScale or lower -Order."
            );
        }

        double least = chosen.Min(line => line.Holder);
        double greatest = chosen.Max(line => line.Holder);
        double worstFit = chosen.Min(line => line.Fit.RSquared);
        WarnOfLimits(notes, series, scales, flatBoxes, worstFit);

        var maxF = chosen.Max(line => line.Dimension);
        if (maxF > new ChanceLimits(scales).HighestF(options.Q.Max(Math.Abs)))
        {
            notes.Add(
                "MaxF",
                $"f(alpha) reaches {maxF:F2}, further above 1 than chance takes it, so HolderWidth measures a poor "
                    + $"fit. Look at Export-HrvPlot -Kind Multiscale, and choose other scales.",
                "HolderWidth"
            );
        }

        var spansPeak = options.Q[0] < 0 && options.Q[^1] > 0;
        return new(series, notes, options.Q, scales, chosen)
        {
            H2 = h2,
            HolderPeak = peak,
            HolderWidth = notes.ValueOrNull(
                chosen.Length > 1 ? greatest - least : double.NaN,
                "it needs two values of -Q",
                "HolderWidth"
            ),
            HolderAsymmetry = notes.ValueOrNull(
                spansPeak ? (greatest + least - 2 * peak) / (greatest - least) : double.NaN,
                "it needs a spectrum with some width, from -Q on both sides of 0",
                "HolderAsymmetry"
            ),
            MinRSquared = worstFit,
            FlatBoxes = flatBoxes,
            MaxF = maxF,
            Order = options.Order,
        };
    }

    private static void WarnOfLimits(NoteList notes, RRSeries series, int[] scales, int flatBoxes, double worstFit)
    {
        if (flatBoxes > 0)
        {
            notes.AddRoutine(
                "FlatBoxes",
                $"{flatBoxes} flat boxes, as repeated values make, were left out for q <= 0. "
                    + $"A larger -MinScale avoids them."
            );
        }

        if (worstFit < new ChanceLimits(scales).LeastRSquared)
        {
            notes.AddRoutine(
                "PoorFit",
                $"The MFDFA fit is poor (least R squared {worstFit:F2}): "
                    + $"no single power law spans scales {scales[0]} to {scales[^1]}. "
                    + $"Look at Export-HrvPlot -Kind Fluctuation."
            );
        }

        if (scales[^1] > series.Beats / 4)
        {
            notes.Add("LargeScale", "Scales above a quarter of the series rest on too few boxes. Lower -MaxScale.");
        }
    }
}

/// <summary>How the fluctuation of one q grows with the scale.</summary>
internal sealed record ScalingLine(double Q, double[] LogFluctuation, LineFit Fit, double Holder)
{
    public string Name => Invariant($"q={Q:G10}");

    /// <summary>f(alpha) at this q.</summary>
    public double Dimension => Q * (Holder - Fit.Slope) + 1;
}

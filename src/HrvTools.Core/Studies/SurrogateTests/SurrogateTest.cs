using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Steps;

namespace HrvTools.Studies.SurrogateTests;

/// <summary>
/// Ranks indices among those of surrogates, after Theiler et al. (Physica D 58:77, 1992). For IAAFT the ends are
/// matched first, and the series must also stand out from Fourier surrogates. See docs/methods/nonlinearity.md.
/// </summary>
internal static class SurrogateTest
{
    private const double UsualLevel = 0.05;
    private const double LeastShareWithValue = 0.9;

    private static readonly HrvGroup[] SpectralGroups =
    [
        HrvGroup.Spectrum,
        HrvGroup.AlphaC,
        HrvGroup.Fractal,
        HrvGroup.Breathing,
    ];
    private static readonly string[] SpectralIndices = "Rmssd LnRmssd Sdsd Sd1 Sd2 Sd1Sd2 PnsIndex SnsIndex".Split(' ');

    public static List<HrvSurrogateTest> Of(RRSeries series, SurrogateOptions options, Workers workers)
    {
        var measure = new IndexMeasure(options.Indices, options.Measure);
        var whole = measure.Whole(series, workers);
        var ticks = options.Method == SurrogateMethod.Iaaft ? series.ClockTicks() : default;
        var matchesEnds = options is { Method: SurrogateMethod.Iaaft, KeepsEnds: false };
        var tested = Surrogates.Comparable(
            series,
            matchesEnds ? MatchedEnds.Of(ticks.Dithered(series.Values, options.Seed)) : new(0, series.ToArray())
        );
        var own = measure.Values(tested, workers);
        double[] Measured(double[] values, int _) =>
            measure.Values(Surrogates.Rebuilt(tested, values, tested.Info), workers);
        List<double[][]> draws =
        [
            Surrogates.Map(
                tested,
                options.Method,
                options.Count,
                options.Seed,
                Measured,
                workers,
                isQuick: matchesEnds && Iaaft.MayBeQuick(series.Beats)
            ),
        ];
        if (options.Method == SurrogateMethod.Iaaft)
        {
            // Forcing the values on a smooth series roughens it, which plain Fourier surrogates do not.
            var fourier = new Iaaft(tested.Values, workers);
            draws.Add(workers.Map(options.Count, i => Measured(fourier.PhaseRandomised(options.Seed, i), i)));
        }

        HrvSurrogateTest Row(string index, int i)
        {
            var notes = whole[i].Notes;
            double[][] kinds =
            [
                .. draws.Select(kind => kind.Select(draw => draw[i]).Where(Portable.IsFinite).ToArray()),
            ];
            var others = kinds[0];
            var reason = WhyNoValue(whole[i], own[i], tested.Beats < series.Beats)
                ?? WhyUntestable(index, own[i], kinds, options);
            var least = (options.Alternative == SurrogateAlternative.TwoSided ? 2.0 : 1) / (others.Length + 1);
            if (reason is not null)
            {
                notes.Add(Note.NoValue, $"{index} has no p-value: {reason}", index);
            }
            else if (ticks.AreCoarse)
            {
                notes.Add(
                    "Ties",
                    "Many successive intervals are equal, which IAAFT imitates badly. The p may be too small."
                );
            }

            if (matchesEnds)
            {
                notes.AddDither(ticks, index);
            }

            if (reason is null && least > UsualLevel)
            {
                notes.Add("FewSurrogates", $"With {others.Length} surrogates, p cannot fall below {least:G2}.", index);
            }

            // The kind that the series resembles more decides, and so is the one shown.
            others = reason is null
                ? kinds.OrderByDescending(kind => PValue(own[i], [kind], options.Alternative)).First()
                : others;
            return new(series, notes, index, options)
            {
                Value = Portable.Finite(own[i]),
                WholeValue = Portable.Finite(whole[i].Value),
                TestedBeats = tested.Beats,
                SurrogateMean = Portable.Finite(Sample.Mean(others)),
                SurrogateSd =
                    others.Length < 2 ? null
                    : Sample.IsConstant(others) ? 0
                    : Sample.StandardDeviation(others),
                PValue = reason is null ? PValue(own[i], kinds, options.Alternative) : null,
            };
        }

        return [.. options.Indices.Select(Row)];
    }

    /// <summary>The series counts as a draw, a tie counts against it, and it must stand out from every kind.</summary>
    private static double PValue(double value, double[][] kinds, SurrogateAlternative alternative)
    {
        double Share(Func<double, bool> isAsExtreme) =>
            kinds.Max(others => (1.0 + others.Count(isAsExtreme)) / (1 + others.Length));
        var rounding = 1e-11 * Math.Abs(value);
        var (above, below) = (Share(other => other >= value - rounding), Share(other => other <= value + rounding));
        return alternative switch
        {
            SurrogateAlternative.Greater => above,
            SurrogateAlternative.Less => below,
            _ => Math.Min(1, 2 * Math.Min(above, below)),
        };
    }

    private static string? WhyNoValue(MeasuredIndex whole, double tested, bool isTrimmed) =>
        !Portable.IsFinite(whole.Value) ? whole.Reason ?? "it has no value in this recording."
        : Portable.IsFinite(tested) ? null
        : isTrimmed ? "it has no value in the beats that are left once the ends are matched. Try -KeepEnds."
        : "it has no value without the beats' labels and gaps, which surrogates lack.";

    private static string? WhyUntestable(string index, double value, double[][] kinds, SurrogateOptions options)
    {
        var followsSpectrum = SpectralGroups.Contains(Analysis.Owner(index).Group) || SpectralIndices.Contains(index);
        return index is "IsNonlinear" or "DvvPValue" or "DvvRmsError" ? "it comes from a surrogate test itself."
            : kinds.Min(kind => kind.Length) < LeastShareWithValue * options.Count
                ? "too many surrogates give it no value."
            : Sample.IsConstant([value, .. kinds[0]])
                ? "the surrogates cannot move it, since they have the same values."
            : options.Method == SurrogateMethod.Iaaft && followsSpectrum
                ? "the surrogates cannot move it, since it follows the spectrum that they keep. Try -Method Shuffle."
            : null;
    }
}

using HrvTools.Numerics;

namespace HrvTools;

/// <summary>One line of a curve. Points that have no value are left out.</summary>
public sealed class HrvCurve
{
    internal HrvCurve(CurveKind curve, string line, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        int[] defined =
        [
            .. Enumerable.Range(0, x.Count).Where(i => Portable.IsFinite(x[i]) && Portable.IsFinite(y[i])),
        ];
        Curve = curve;
        Line = line;
        X = Array.AsReadOnly(Array.ConvertAll(defined, i => x[i]));
        Y = Array.AsReadOnly(Array.ConvertAll(defined, i => y[i]));
    }

    public CurveKind Curve { get; }

    public string Line { get; }

    public IReadOnlyList<double> X { get; }

    public IReadOnlyList<double> Y { get; }

    /// <summary>The curves of a series itself, against seconds from its start.</summary>
    internal static IEnumerable<HrvCurve> Of(RRSeries series)
    {
        yield return new(CurveKind.Tachogram, series.Kind.ToString(), series.ElapsedTimes(), series.ToArray());
        if (series.History.Selection is { Kpss: { } kpss, Parent: var parent })
        {
            var starts = Sample.Of(kpss.Length, i => parent.StartOf(i) - parent.TimeZero);
            yield return new(CurveKind.Kpss, "KPSS", starts, kpss);
        }
    }
}

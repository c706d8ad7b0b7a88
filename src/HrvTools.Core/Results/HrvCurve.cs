namespace HrvTools;

public enum CurveKind
{
    Tachogram,
    Kpss,
    Sdfdinn,
    Fluctuation,
    Hq,
    Tau,
    Singularity,
    Dvv,
    DvvScatter,
    ArdiOrder,
    Histogram,
    Spectrum,
    LongTermSpectrum,
    Poincare,
    MultiscaleEntropy,
    Dfa,
}

/// <summary>One line of a curve. Points that have no value are left out.</summary>
public sealed class HrvCurve
{
    internal HrvCurve(CurveKind curve, string line, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        int[] defined = [.. Enumerable.Range(0, x.Count).Where(i => Portable.IsFinite(x[i]) && Portable.IsFinite(y[i]))];
        (Curve, Line) = (curve, line);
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
        if (series.Info.Selection is { Kpss: { } kpss, Parent: var parent })
        {
            yield return new(CurveKind.Kpss, "KPSS", Sample.Of(kpss.Length, i => parent.StartOf(i) - parent.TimeZero), kpss);
        }
    }
}

/// <summary>One point of a curve, as a row.</summary>
public sealed class HrvCurvePoint
{
    private readonly HrvCurve line;
    private readonly int index;

    internal HrvCurvePoint(string name, HrvCurve line, int index) => (Name, this.line, this.index) = (name, line, index);

    /// <summary>The name of the series.</summary>
    public string Name { get; }

    /// <summary>The curve that the point belongs to.</summary>
    public CurveKind Curve => line.Curve;

    /// <summary>The line within that curve.</summary>
    public string Line => line.Line;

    /// <summary>The horizontal coordinate.</summary>
    public double X => line.X[index];

    /// <summary>The vertical coordinate.</summary>
    public double Y => line.Y[index];
}

namespace HrvTools;

/// <summary>One point of a curve, as a row.</summary>
public sealed class HrvCurvePoint
{
    private readonly HrvCurve line;
    private readonly int index;

    internal HrvCurvePoint(string name, HrvCurve line, int index)
    {
        Name = name;
        this.line = line;
        this.index = index;
    }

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

namespace HrvTools.Numerics;

/// <summary>A least-squares straight line.</summary>
internal readonly record struct LineFit(double Slope, double Intercept, double RSquared)
{
    public static LineFit Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double meanX = Sample.Mean(x);
        double meanY = Sample.Mean(y);
        double xx = Sample.SumOfSquares(x);
        double yy = Sample.SumOfSquares(y);
        double xy = Sample.SumOfProducts(x, y, meanX, meanY);
        return new(xy / xx, meanY - xy / xx * meanX, yy > 0 ? Math.Min(1, xy / xx * xy / yy) : 1);
    }

    public double At(double x) => Intercept + Slope * x;
}

using static MathNet.Numerics.SpecialFunctions;

namespace HrvTools;

/// <summary>The order of differintegration that leaves the least variance. See docs/methods/alphac.md.</summary>
internal static class AlphaCAnalysis
{
    public const int LeastBeats = 50;
    public const int Bound = 3;
    private const double Tolerance = 1e-8;

    public static AlphaCResult Analyze(RRSeries series, Workers workers)
    {
        series.RequireBeats(LeastBeats, "AlphaC");
        series.RequireVariation("AlphaC");
        var warnings = series.Screen();
        var filter = new Differintegrator(series.Values, workers);
        var (order, gradient) = FindMinimum(filter);
        var least = Sample.StandardDeviation(filter.First);

        double? standardError = null;
        if (Math.Abs(order) == Bound)
        {
            warnings.Add("Bound", Invariant($"The least SDFDINN lies on the bound {order} of the search, so AlphaC may lie beyond it and has no standard error."));
        }
        else
        {
            standardError = warnings.ValueOrNull(StandardError(filter, order, gradient), "AlphaCStandardError", "SDFDINN is flat around its minimum");
        }

        return new(series, warnings)
        {
            AlphaC = order,
            AlphaCStandardError = standardError,
            SdfdinnMin = least,
            MonofractalMisfit = Misfit(filter, order, least),
        };
    }

    /// <summary>SDFDINN at orders a twentieth apart.</summary>
    public static HrvCurve Curve(RRSeries series, Workers workers)
    {
        const int PerUnit = 20;
        var filter = new Differintegrator(series.Values, workers);
        var deviations = new double[2 * Bound * PerUnit + 1];
        for (var fraction = 0; fraction < PerUnit; fraction++)
        {
            var atFraction = filter.Apply((double)fraction / PerUnit);
            for (var at = fraction; at < deviations.Length; at += PerUnit)
            {
                deviations[at] = DeviationAfterShift(atFraction, at / PerUnit - Bound);
            }
        }

        return new(CurveKind.Sdfdinn, "SDFDINN", Sample.Of(deviations.Length, i => (double)(i - Bound * PerUnit) / PerUnit), deviations);
    }

    private static double DeviationAfterShift(double[] values, int by)
    {
        double[] shifted = [.. values];
        Differintegrator.ShiftOrder(shifted, by);
        return Sample.StandardDeviation(shifted);
    }

    /// <summary>Half the derivative of the sum of squares by the order. Leaves the differintegral in the filter.</summary>
    private static double Gradient(Differintegrator filter, double order)
    {
        filter.ApplyWithDerivative(order);
        return Sample.SumOfProducts(filter.First, filter.Second, Sample.Mean(filter.First), Sample.Mean(filter.Second));
    }

    /// <summary>
    /// Whole orders need no FFT, and the best of them brackets the minimum. A secant search then finds the zero of the
    /// slope of ln SDFDINN, which unlike the flat minimum itself can be located to full precision.
    /// </summary>
    private static (double Order, double Gradient) FindMinimum(Differintegrator filter)
    {
        var whole = Sample.Of(2 * Bound + 1, i => DeviationAfterShift(filter.Centered, i - Bound));
        double order = Array.IndexOf(whole, whole.Min()) - Bound;
        double low = Math.Max(order - 1, -Bound), high = Math.Min(order + 1, Bound), lastOrder = double.NaN, lastSlope = double.NaN;
        for (var round = 0; ; round++)
        {
            var gradient = Gradient(filter, order);
            var slope = gradient / Sample.SumOfSquares(filter.First);
            (low, high) = slope > 0 ? (low, order) : (order, high);

            // White residuals have the curvature pi^2 / 3, which serves until there are two slopes.
            var next = order - slope * (round == 0 ? 3 / (Math.PI * Math.PI) : (order - lastOrder) / (slope - lastSlope));
            if (Math.Abs(next - order) < Tolerance || high - low < Tolerance)
            {
                return (order, gradient);
            }

            (lastOrder, lastSlope) = (order, slope);
            order = next > low && next < high && round < 20 ? next : (low + high) / 2;
        }
    }

    /// <summary>The sandwich estimate, with a Newey-West sum because a real series' residuals are not white.</summary>
    private static double StandardError(Differintegrator filter, double order, double gradient)
    {
        const double Step = 1e-4;
        double[] scores = Sample.Centered(filter.First), derivatives = Sample.Centered(filter.Second);
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] *= derivatives[i];
        }

        var curvature = (Gradient(filter, order + Step) - gradient) / Step;
        var lags = (int)(4 * Math.Pow(scores.Length / 100.0, 2.0 / 9));
        return curvature > 0 ? Math.Sqrt(Sample.LongRunSum(scores, lags)) / curvature : double.NaN;
    }

    private static double Misfit(Differintegrator filter, double order, double least)
    {
        var sum = 0.0;
        void Compare(ReadOnlySpan<double> differintegral, double excess)
        {
            var ideal = GammaLn(1 + 2 * excess) / 2 - GammaLn(1 + excess);
            sum += Math.Pow(Math.Log(Sample.StandardDeviation(differintegral) / least) - ideal, 2);
        }

        // An order above another by one is its first difference, so ten convolutions give all twenty orders.
        void CompareTwo(Span<double> differintegral, double excess)
        {
            Compare(differintegral, excess);
            Differintegrator.ShiftOrder(differintegral, 1);
            Compare(differintegral, excess + 1);
        }

        var whole = (int)Math.Floor(order);
        for (var tenth = 1; tenth < 10; tenth += 2)
        {
            filter.ApplyTwo(order - whole + tenth / 10.0, order - whole + (tenth + 1) / 10.0);
            Differintegrator.ShiftOrder(filter.First, whole);
            Differintegrator.ShiftOrder(filter.Second, whole);
            CompareTwo(filter.First, tenth / 10.0);
            CompareTwo(filter.Second, (tenth + 1) / 10.0);
        }

        return Math.Sqrt(sum / 20);
    }
}

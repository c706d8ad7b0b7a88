using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using static MathNet.Numerics.SpecialFunctions;

namespace HrvTools.Analyses.AlphaC;

/// <summary>
/// The order of differintegration that leaves the least variance, after García-González et al. (2013,
/// doi:10.1016/j.cmpb.2013.02.009). The search stops on the order and not on the SD. The standard error and
/// MonofractalMisfit are our own. See docs/methods/alphac.md.
/// </summary>
internal static class AlphaCAnalysis
{
    public const int LeastBeats = 50;
    public const int Bound = 3;
    private const double Tolerance = 1e-7;
    private const int LongSeries = 20_000;
    private const int MostSecantRounds = 20;

    /// <summary>A monofractal's ln(SDFDINN / SdfdinnMin) at 0.1, 0.2 .. 2.0 above its AlphaC.</summary>
    private static readonly double[] IdealRises = Sample.Of(20, i =>
        GammaLn(1 + 2 * (i + 1) / 10.0) / 2 - GammaLn(1 + (i + 1) / 10.0)
    );

    public static AlphaCResult Analyze(RRSeries series, Workers workers, bool isWhole = true)
    {
        series.RequireBeats(LeastBeats, "AlphaC");
        series.RequireVariation("AlphaC");
        var notes = new NoteList();
        var filter = new Differintegrator(series.Values, workers);
        var (order, curvature) = FindMinimum(filter, workers);
        if (!isWhole)
        {
            return new(series, notes) { AlphaC = order };
        }

        var least = Sample.StandardDeviation(filter.First);
        double? standardError = null;
        if (Math.Abs(order) == Bound)
        {
            notes.Add(
                "Bound",
                $"The least SDFDINN lies on the bound {order} of the search, "
                    + $"so AlphaC may lie beyond it and has no standard error.",
                "AlphaC"
            );
        }
        else
        {
            standardError = notes.ValueOrNull(
                StandardError(filter, curvature),
                "SDFDINN is flat around its minimum",
                "AlphaCStandardError"
            );
        }

        return new(series, notes)
        {
            AlphaC = order,
            AlphaCStandardError = standardError,
            SdfdinnMin = least,
            MonofractalMisfit = Misfit(filter, order, least, workers),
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

        return new(
            CurveKind.Sdfdinn,
            "SDFDINN",
            Sample.Of(deviations.Length, i => (double)(i - Bound * PerUnit) / PerUnit),
            deviations
        );
    }

    private static double DeviationAfterShift(double[] values, int by)
    {
        double[] shifted = [.. values];
        Differintegrator.ShiftOrder(shifted, by);
        return Sample.StandardDeviation(shifted);
    }

    /// <summary>The derivative of ln SDFDINN by the order. Leaves the differintegral in the filter.</summary>
    private static double Slope(Differintegrator filter, double order)
    {
        filter.ApplyWithDerivative(order);
        return Sample.SumOfProducts(filter.First, filter.Second, Sample.Mean(filter.First), Sample.Mean(filter.Second))
            / Sample.SumOfSquares(filter.First);
    }

    /// <summary>
    /// Whole orders need no filter, and the best of them brackets the minimum. A secant search then finds the zero of
    /// the slope of ln SDFDINN, which unlike the flat minimum itself can be located to full precision.
    /// </summary>
    /// <returns>
    /// The order, whose differintegral is left in the filter, and the second derivative of ln SDFDINN there.
    /// </returns>
    private static (double Order, double Curvature) FindMinimum(Differintegrator filter, Workers workers)
    {
        var whole = WholeOrders(filter.Centered);
        double order = Array.IndexOf(whole, whole.Min()) - Bound;
        double low = Math.Max(order - 1, -Bound);
        double high = Math.Min(order + 1, Bound);

        // White residuals have this curvature. The start of a long series gives a better guess, at a fraction of one
        // round's cost.
        var curvature = Math.PI * Math.PI / 3;
        var start = filter.Centered.AsSpan(0, filter.Centered.Length / 16);
        var isWorthGuessing = filter.Centered.Length >= LongSeries && !Sample.IsConstant(start);
        if (isWorthGuessing)
        {
            var guess = FindMinimum(new(start, workers), workers);
            var isInBracket = guess.Order > low && guess.Order < high;
            if (isInBracket && Math.Abs(order) < Bound)
            {
                order = guess.Order;
                curvature = guess.Curvature;
            }
        }

        double lastOrder = double.NaN;
        double lastSlope = double.NaN;
        for (var round = 0; ; round++)
        {
            var slope = Slope(filter, order);
            (low, high) = slope > 0 ? (low, order) : (order, high);

            if (round > 0)
            {
                curvature = (slope - lastSlope) / (order - lastOrder);
            }

            var next = order - slope / curvature;
            if (Math.Abs(next - order) < Tolerance || high - low < Tolerance)
            {
                // The last secant is the curvature, if it was short.
                if (Math.Abs(order - lastOrder) is not < 1e-3)
                {
                    curvature = (Slope(filter, order + 1e-4) - Slope(filter, order)) / 1e-4;
                }

                return (order, curvature);
            }

            lastOrder = order;
            lastSlope = slope;
            var trustsSecant = next > low && next < high && round < MostSecantRounds;
            order = trustsSecant ? next : (low + high) / 2;
        }
    }

    /// <summary>SDFDINN at the whole orders from the lower bound to the upper, each made from the one before.</summary>
    private static double[] WholeOrders(double[] centered)
    {
        double[] deviations = new double[2 * Bound + 1];
        double[] shifted = [.. centered];
        deviations[Bound] = Sample.StandardDeviation(centered);
        foreach (var direction in (int[])[-1, 1])
        {
            centered.CopyTo(shifted, 0);
            for (var step = 1; step <= Bound; step++)
            {
                Differintegrator.ShiftOrder(shifted, direction);
                deviations[Bound + direction * step] = Sample.StandardDeviation(shifted);
            }
        }

        return deviations;
    }

    /// <summary>The sandwich estimate, with a Newey-West sum because a real series' residuals are not white.</summary>
    [MethodImpl(Simd.Hot)]
    private static double StandardError(Differintegrator filter, double curvature)
    {
        double[] scores = Sample.Centered(filter.First);
        double[] derivatives = Sample.Centered(filter.Second);
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] *= derivatives[i];
        }

        var lags = (int)(4 * Math.Pow(scores.Length / 100.0, 2.0 / 9));
        return curvature > 0
            ? Math.Sqrt(Sample.LongRunSum(scores, lags)) / (curvature * Sample.SumOfSquares(filter.First))
            : double.NaN;
    }

    /// <summary>
    /// An order above another by one is its first difference, so five double convolutions give all twenty orders.
    /// </summary>
    private static double Misfit(Differintegrator filter, double order, double least, Workers workers)
    {
        const int Pairs = 5;
        var squares = new double[4 * Pairs];
        var whole = (int)Math.Floor(order);
        var lanes = filter.Centered.Length < LongSeries ? 1 : Math.Min(2, workers.Threads);
        void Compare(Span<double> differintegral, int tenths)
        {
            for (var shift = whole; tenths <= squares.Length; tenths += 10, shift = 1)
            {
                Differintegrator.ShiftOrder(differintegral, shift);
                var departure = Math.Log(Sample.StandardDeviation(differintegral) / least) - IdealRises[tenths - 1];
                squares[tenths - 1] = departure * departure;
            }
        }

        workers.For(lanes, lane =>
        {
            var own = lane == 0 ? filter : new Differintegrator(filter, workers);
            for (var tenths = 2 * lane + 1; tenths < 2 * Pairs; tenths += 2 * lanes)
            {
                own.ApplyTwo(order - whole + tenths / 10.0, order - whole + (tenths + 1) / 10.0);
                Compare(own.First, tenths);
                Compare(own.Second, tenths + 1);
            }
        });
        return Math.Sqrt(squares.Average());
    }
}

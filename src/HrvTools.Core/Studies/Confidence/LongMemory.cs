using HrvTools.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace HrvTools.Studies.Confidence;

/// <summary>
/// Waves that are slower than a recording move its mean, and no resampling of it shows them. They are inferred from
/// the order d of the ARFIMA(p, d, 0) model that fits best by Schwarz's criterion.
/// </summary>
/// <param name="Order">That order, or 0 if short memory explains the series as well.</param>
internal sealed record LongMemory(double Order)
{
    private const double OrderStep = 0.1;
    private const int Orders = 6;

    /// <summary>
    /// Less than the criterion's price of a parameter, since missing long memory is the worse mistake.
    /// </summary>
    private const double Price = 2;

    /// <summary>At 0.5 the mean has no variance any more.</summary>
    private const double HighestStationary = 0.46;

    private static readonly int[] ShortOrders = [0, 1, 2, 4, 8, 16];

    public bool IsPresent => Order > 0;

    public static LongMemory Of(ReadOnlySpan<double> values, Workers workers)
    {
        var (filter, n) = (new Differintegrator(values, workers), values.Length);
        double Cost(int step)
        {
            workers.ThrowIfStopped();
            var rest = Sample.Centered(filter.Apply(step * OrderStep));
            return ShortOrders.Min(p => n * Math.Log(new BurgModel(rest, p).Noise) + p * Math.Log(n))
                + (step > 0 ? Price : 0);
        }

        var costs = Sample.Of(Orders, Cost);
        return new(Array.IndexOf(costs, costs.Min()) * OrderStep);
    }

    /// <summary>
    /// The standard error of the mean of so many values, over their own standard deviation (Hosking, J Econometrics
    /// 73:261, 1996). The order is taken half a step higher, for its own error.
    /// </summary>
    public double MeanError(int count)
    {
        var d = Math.Min(HighestStationary, Order + OrderStep / 2);
        var share = Gamma(1 - d) / ((1 + 2 * d) * Gamma(1 + d)) * Math.Pow(count, 2 * d - 1);
        return Math.Sqrt(share / (1 - share));
    }
}

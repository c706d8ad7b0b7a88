using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Ardi;

/// <summary>
/// Leave-one-out kernel regression of one segment at every order and bandwidth. Each vector lane predicts its own
/// target, so no sum runs across lanes, and the distances of one order grow into those of the next.
/// </summary>
internal static unsafe class ArdiKernel
{
    private const double Far = 1e200;
    private const double LeastLogWeight = -100;

    // Squared four times over, the floor is still a normal number; denormals would slow the loop a hundredfold.
    // Next to the nearest neighbour's weight of 1, weights this small cannot show in a sum.
    private const double LeastWeight = 1e-18;
    private const int Chain = 4;

    /// <summary>The least mean squared error over the bandwidths, for orders 1 to the top.</summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Errors(ReadOnlySpan<double> segment, ArdiOptions options, Workers workers)
    {
        int top = options.MaxOrder;
        int targets = segment.Length - top;
        var bandwidths = options.Bandwidths;
        var scaled = Standardised(segment);

        var errors = new Lanes[top * bandwidths.Length];
        var predictions = new Lanes[bandwidths.Length + Chain];
        var chainLengths = ChainLengths(bandwidths);
        fixed (
            double* z = scaled,
                memory = new double[(2 * targets + 1) * Lanes.Width + Simd.Padding]
        )
        {
            var distances = Lanes.Aligned(memory);
            var weights = distances + targets * Lanes.Width;
            var isTarget = weights + targets * Lanes.Width;
            for (var first = 0; first < targets; first += Lanes.Width)
            {
                workers.ThrowIfStopped();
                new Span<double>(distances, targets * Lanes.Width).Clear();

                // No target may predict itself.
                for (var lane = 0; lane < Lanes.Width && first + lane < targets; lane++)
                {
                    distances[(first + lane) * Lanes.Width + lane] = Far;
                }

                new Span<double>(isTarget, Lanes.Width).Clear();
                new Span<double>(isTarget, Math.Min(Lanes.Width, targets - first)).Fill(1);
                for (var order = 1; order <= top; order++)
                {
                    var nearest = AddLag(z + top - order, first, targets, distances);
                    for (var head = 0; head < bandwidths.Length; head += chainLengths[head])
                    {
                        predictions[head] = PredictAfresh(
                            distances,
                            nearest,
                            bandwidths[head],
                            z + top,
                            targets,
                            weights
                        );
                        for (var done = 1; done < chainLengths[head]; done += Chain)
                        {
                            PredictBySquaring(z + top, targets, weights, predictions.AsSpan(head + done));
                        }
                    }

                    for (var h = 0; h < bandwidths.Length; h++)
                    {
                        var miss = (predictions[h] - Lanes.Load(z + top + first)) * Lanes.Load(isTarget);
                        errors[(order - 1) * bandwidths.Length + h] += miss * miss;
                    }
                }
            }
        }

        return Sample.Of(top, order =>
            Sample.Of(bandwidths.Length, h => Lanes.Sum(errors[order * bandwidths.Length + h])).Min() / targets
        );
    }

    /// <summary>The segment with mean 0 and variance 1, padded for vector reads.</summary>
    [MethodImpl(Simd.Hot)]
    private static double[] Standardised(ReadOnlySpan<double> segment)
    {
        var scaled = Sample.Centered(segment, Simd.Padding);
        var deviation = Math.Sqrt(Sample.SumOfSquares(segment) / segment.Length);
        for (var i = 0; i < segment.Length; i++)
        {
            scaled[i] /= deviation;
        }

        return scaled;
    }

    /// <summary>How many bandwidths from each one on shrink by the root of 2, which squares the weights.</summary>
    private static int[] ChainLengths(double[] bandwidths)
    {
        const int Longest = 17; // Each squaring doubles the rounding error.
        var lengths = new int[bandwidths.Length];
        for (var h = lengths.Length - 1; h >= 0; h--)
        {
            var chained = h + 1 < lengths.Length && Math.Abs(bandwidths[h] / bandwidths[h + 1] - Math.Sqrt(2)) < 1e-14;
            lengths[h] = chained ? Math.Min(Longest, lengths[h + 1] + 1) : 1;
        }

        return lengths;
    }

    /// <summary>Adds one more predecessor to the squared distances, and returns the least of them.</summary>
    [MethodImpl(Simd.Hot)]
    private static Lanes AddLag(double* lagged, int first, int targets, double* distances)
    {
        Lanes own = Lanes.Load(lagged + first);
        var nearest = Lanes.All(Far);
        for (var j = 0; j < targets; j++, distances += Lanes.Width)
        {
            var difference = own - Lanes.All(lagged[j]);
            var distance = Lanes.MultiplyAdd(difference, difference, Lanes.Load(distances));
            Lanes.Store(distances, distance);
            nearest = Lanes.Min(nearest, distance);
        }

        return nearest;
    }

    /// <summary>Gaussian weights relative to the nearest neighbour's, so that they cannot all underflow.</summary>
    [MethodImpl(Simd.Hot)]
    private static Lanes PredictAfresh(
        double* distances,
        Lanes nearest,
        double bandwidth,
        double* values,
        int targets,
        double* weights
    )
    {
        var rate = Lanes.All(-0.5 / (bandwidth * bandwidth));
        var floor = Lanes.All(LeastLogWeight);
        Lanes total = default;
        Lanes weighted = default;
        for (var j = 0; j < targets; j++, distances += Lanes.Width, weights += Lanes.Width)
        {
            var weight = Lanes.Exp(Lanes.Max((Lanes.Load(distances) - nearest) * rate, floor));
            Lanes.Store(weights, weight);
            total += weight;
            weighted = Lanes.MultiplyAdd(weight, Lanes.All(values[j]), weighted);
        }

        return weighted / total;
    }

    /// <summary>The next four bandwidths of a chain in one pass: their eight sums fit the registers.</summary>
    [MethodImpl(Simd.Hot)]
    private static void PredictBySquaring(double* values, int targets, double* weights, Span<Lanes> predictions)
    {
        Lanes total1 = default;
        Lanes total2 = default;
        Lanes total3 = default;
        Lanes total4 = default;
        var floor = Lanes.All(LeastWeight);
        Lanes sum1 = default;
        Lanes sum2 = default;
        Lanes sum3 = default;
        Lanes sum4 = default;
        for (var j = 0; j < targets; j++, weights += Lanes.Width)
        {
            var value = Lanes.All(values[j]);
            Lanes weight = Lanes.Max(Lanes.Load(weights), floor);
            weight *= weight;
            total1 += weight;
            sum1 = Lanes.MultiplyAdd(weight, value, sum1);
            weight *= weight;
            total2 += weight;
            sum2 = Lanes.MultiplyAdd(weight, value, sum2);
            weight *= weight;
            total3 += weight;
            sum3 = Lanes.MultiplyAdd(weight, value, sum3);
            weight *= weight;
            total4 += weight;
            sum4 = Lanes.MultiplyAdd(weight, value, sum4);
            Lanes.Store(weights, weight);
        }

        predictions[0] = sum1 / total1;
        predictions[1] = sum2 / total2;
        predictions[2] = sum3 / total3;
        predictions[3] = sum4 / total4;
    }
}

using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Ardi;

/// <summary>
/// Leave-one-out kernel regression of one segment at every order and bandwidth. Each vector lane predicts its own
/// target, so no sum runs across lanes, and the distances of one order grow into those of the next.
/// </summary>
internal sealed unsafe class ArdiKernel
{
    private const double Far = 1e200;

    private readonly double* segment;
    private readonly int top;
    private readonly int targets;
    private readonly double[] bandwidths;
    private readonly int[] chainLengths;

    /// <summary>For the widest bandwidth, if it suits them. Any other chain starts from the distances.</summary>
    private readonly LagFactors? factors;

    // A vector for each sample that may predict.
    private readonly double* distances;
    private readonly double* products;

    /// <summary>By bandwidth, with room for a last pass that goes beyond them.</summary>
    private readonly Lanes[] predictions;
    private Neighbours neighbours;

    private ArdiKernel(double* segment, int targets, ArdiOptions options, LagFactors? factors, double* memory)
    {
        this.segment = segment;
        this.targets = targets;
        this.factors = factors;
        top = options.MaxOrder;
        bandwidths = options.Bandwidths;
        chainLengths = ChainLengths(bandwidths);
        predictions = new Lanes[bandwidths.Length + Neighbours.Squarings];
        distances = Lanes.Aligned(memory);
        products = distances + targets * Lanes.Width;
        neighbours = new(segment + top, targets, products + targets * Lanes.Width);
    }

    /// <summary>The least mean squared error over the bandwidths, for orders 1 to the top.</summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Errors(ReadOnlySpan<double> segment, ArdiOptions options, Workers workers)
    {
        var targets = segment.Length - options.MaxOrder;
        var widths = options.Bandwidths.Length;
        var errors = new Lanes[options.MaxOrder * widths];
        var room = 2 * targets * Lanes.Width + Neighbours.MemoryFor(targets) + Simd.Padding;
        fixed (
            double* scaled = Standardised(segment),
                memory = new double[room]
        )
        {
            var widest = options.Bandwidths[0];
            using LagFactors? factors = LagFactors.Suits(segment.Length, widest)
                ? new(scaled, segment.Length, widest)
                : null;
            var kernel = new ArdiKernel(scaled, targets, options, factors, memory);
            for (var first = 0; first < targets; first += Lanes.Width)
            {
                workers.ThrowIfStopped();
                kernel.AddErrors(first, errors);
            }
        }

        return Sample.Of(options.MaxOrder, order =>
            Sample.Of(widths, h => Lanes.Sum(errors[order * widths + h])).Min() / targets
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

    /// <summary>Adds the squared errors of some targets in a row, by order and then bandwidth.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddErrors(int first, Lanes[] errors)
    {
        new Span<double>(distances, targets * Lanes.Width).Clear();
        new Span<double>(products, targets * Lanes.Width).Fill(1);
        var isTarget = stackalloc double[Lanes.Width];
        for (var lane = 0; lane < Lanes.Width && first + lane < targets; lane++)
        {
            // No target may predict itself.
            distances[(first + lane) * Lanes.Width + lane] = Far;
            products[(first + lane) * Lanes.Width + lane] = 0;
            isTarget[lane] = 1;
        }

        for (var order = 1; order <= top; order++)
        {
            Predict(first, order);
            for (var h = 0; h < bandwidths.Length; h++)
            {
                var miss = (predictions[h] - Lanes.Load(segment + top + first)) * Lanes.Load(isTarget);
                errors[(order - 1) * bandwidths.Length + h] += miss * miss;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Predict(int first, int order)
    {
        var needsDistances = factors is null || chainLengths[0] < bandwidths.Length;
        var nearest = needsDistances ? AddLag(segment + top - order, first) : default;
        for (var head = 0; head < bandwidths.Length; head += chainLengths[head])
        {
            predictions[head] =
                head == 0 && factors is not null
                    ? neighbours.PredictFromWeights(products, factors.AddLag(top - order, first, targets, products))
                    : neighbours.PredictFromDistances(distances, nearest, bandwidths[head]);
            for (var done = 1; done < chainLengths[head]; done += Neighbours.Squarings)
            {
                neighbours.PredictBySquaring(predictions.AsSpan(head + done));
            }
        }
    }

    /// <summary>Adds one more predecessor to the squared distances, and returns the least of them.</summary>
    [MethodImpl(Simd.Hot)]
    private Lanes AddLag(double* lagged, int first)
    {
        var own = Lanes.Load(lagged + first);
        var nearest = Lanes.All(Far);
        var sums = distances;
        for (var end = lagged + targets; lagged < end; lagged++, sums += Lanes.Width)
        {
            var difference = own - Lanes.All(lagged);
            var distance = Lanes.MultiplyAdd(difference, difference, Lanes.Load(sums));
            Lanes.Store(sums, distance);
            nearest = Lanes.Min(nearest, distance);
        }

        return nearest;
    }
}

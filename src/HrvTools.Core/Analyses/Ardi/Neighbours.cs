using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Ardi;

/// <summary>
/// The samples that predict a target in each lane, with their weights. The nearest has the weight 1, so that the
/// weights cannot all underflow.
/// </summary>
internal unsafe struct Neighbours
{
    /// <summary>So many bandwidths are served in one pass: their eight sums fit the registers.</summary>
    public const int Squarings = 4;

    private const double LeastLogWeight = -100;

    // Squared four times over, the floor is still a normal number; denormals would slow the loop a hundredfold.
    // Next to the nearest neighbour's weight of 1, weights this small cannot show in a sum.
    private const double LeastWeight = 1e-18;

    /// <summary>A weight below this has a square below <see cref="LeastWeight"/>.</summary>
    private const double LeastWorthSquaring = 1e-9;

    private readonly double* targets;
    private readonly int targetCount;
    private readonly double* weights;
    private readonly double* keptValues;
    private double* values;
    private int count;

    /// <param name="targets">The samples to predict, which also predict each other.</param>
    /// <param name="targetCount">How many there are.</param>
    /// <param name="memory">As much aligned room as <see cref="MemoryFor"/> asks.</param>
    public Neighbours(double* targets, int targetCount, double* memory)
    {
        this.targets = targets;
        this.targetCount = targetCount;
        weights = memory;
        keptValues = memory + targetCount * Lanes.Width;
    }

    public static int MemoryFor(int targetCount) => targetCount * (Lanes.Width + 1);

    /// <summary>Starts again with all samples, weighted by their squared distances.</summary>
    [MethodImpl(Simd.Hot)]
    public Lanes PredictFromDistances(double* distances, Lanes nearest, double bandwidth)
    {
        var rate = Lanes.All(-0.5 / (bandwidth * bandwidth));
        var floor = Lanes.All(LeastLogWeight);
        for (var j = 0; j < targetCount * Lanes.Width; j += Lanes.Width)
        {
            Lanes.Store(weights + j, Lanes.Exp(Lanes.Max((Lanes.Load(distances + j) - nearest) * rate, floor)));
        }

        return PredictFromWeights(weights, greatest: Lanes.All(1));
    }

    /// <summary>Starts again with all samples, and a vector of weights for each.</summary>
    [MethodImpl(Simd.Hot)]
    public Lanes PredictFromWeights(double* given, Lanes greatest)
    {
        var scale = Lanes.All(1) / greatest;
        Lanes total = default;
        Lanes weighted = default;
        values = targets;
        count = targetCount;
        var kept = weights;
        for (double* value = values, end = value + count; value < end; value++)
        {
            var weight = Lanes.Load(given) * scale;
            Lanes.Store(kept, weight);
            total += weight;
            weighted += weight * Lanes.All(value);
            given += Lanes.Width;
            kept += Lanes.Width;
        }

        return weighted / total;
    }

    /// <summary>
    /// Predicts at the next bandwidths, each less than the one before by the root of 2, which squares the weights. Then
    /// drops the samples that no lane will notice again.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void PredictBySquaring(Span<Lanes> predictions)
    {
        Lanes total1 = default;
        Lanes total2 = default;
        Lanes total3 = default;
        Lanes total4 = default;
        Lanes sum1 = default;
        Lanes sum2 = default;
        Lanes sum3 = default;
        Lanes sum4 = default;
        var floor = Lanes.All(LeastWeight);
        var worthKeeping = Lanes.All(LeastWorthSquaring);
        var given = weights;
        var keptWeight = weights;
        var keptValue = keptValues;
        for (double* source = values, end = source + count; source < end; source++, given += Lanes.Width)
        {
            var value = Lanes.All(source);
            var weight = Lanes.Max(Lanes.Load(given), floor);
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

            Lanes.Store(keptWeight, weight);
            *keptValue = *source;
            nint kept = Lanes.AnyAbove(weight, worthKeeping) ? 1 : 0;
            keptWeight += kept * Lanes.Width;
            keptValue += kept;
        }

        values = keptValues;
        count = (int)(keptValue - keptValues);
        predictions[0] = sum1 / total1;
        predictions[1] = sum2 / total2;
        predictions[2] = sum3 / total3;
        predictions[3] = sum4 / total4;
    }
}

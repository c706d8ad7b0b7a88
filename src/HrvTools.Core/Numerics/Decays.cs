using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>What some exponential decays do over a block of a <see cref="DecayFilter"/>. It never changes.</summary>
internal sealed class Decays
{
    private const int Block = DecayFilter.Block;

    /// <param name="rates">Each decay falls as e^(-rate lag).</param>
    [MethodImpl(Simd.Hot)]
    public Decays(double[] rates)
    {
        Count = rates.Length;
        PaddedCount = (Count + 7) / 8 * 8;
        Losses = new double[PaddedCount];
        Intake = new double[Block * PaddedCount];
        Release = new double[Count * Block];
        for (var k = 0; k < Count; k++)
        {
            var kept = Math.Exp(-rates[k]);
            var left = 1.0;
            for (var i = Block - 1; i >= 0; i--)
            {
                Intake[i * PaddedCount + k] = left;
                left *= kept;
            }

            Losses[k] = Math.Tanh(Block * rates[k] / 2) * (1 + left);
            for (var i = 0; i < Block; i++)
            {
                left *= kept;
                Release[k * Block + i] = left;
            }
        }
    }

    public int Count { get; }

    /// <summary>The count in whole vectors of any width.</summary>
    public int PaddedCount { get; }

    /// <summary>By decay: the share of a running sum lost over a block. The share kept would round to 1.</summary>
    public double[] Losses { get; }

    /// <summary>By place in a block, then decay: what is left of a value at the block's end.</summary>
    public double[] Intake { get; }

    /// <summary>By decay, then place in a block: what is left there of a running sum.</summary>
    public double[] Release { get; }
}

using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>The SplitMix64 generator. Unlike System.Random it gives the same numbers on every runtime.</summary>
internal sealed class SeededRandom(int seed, int stream = 0)
{
    public const int DefaultSeed = 1;

    private ulong state = Mix((ulong)(uint)seed << 32 | (uint)stream);

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(Simd.Inline)]
    public double NextDouble() => (NextBits() >> 11) / (double)(1UL << 53);

    [MethodImpl(Simd.Inline)]
    public int Next(int below) => (int)(NextDouble() * below);

    public double NextGaussian() => Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * Math.Cos(2 * Math.PI * NextDouble());

    [MethodImpl(Simd.Hot)]
    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    [MethodImpl(Simd.Inline)]
    private ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        return Mix(state);
    }

    [MethodImpl(Simd.Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Entropy;

/// <summary>
/// Points of two ranks, in strips of 2^bits by their own rank. No two share that rank, so no strip overflows.
/// </summary>
internal sealed unsafe class RankStrips
{
    private readonly int bits;
    private readonly int[] filled;
    private readonly int[] ownRanks;
    private readonly int[] otherRanks;

    public RankStrips(int highestRank, int bits)
    {
        this.bits = bits;
        filled = new int[(highestRank >> bits) + 1];
        ownRanks = new int[highestRank + 1 + Simd.Padding];
        otherRanks = new int[ownRanks.Length];
    }

    public int Count => filled.Length;

    [MethodImpl(Simd.Inline)]
    public void Append(int own, int other)
    {
        var strip = own >> bits;
        var at = (strip << bits) + filled[strip]++;
        ownRanks[at] = own;
        otherRanks[at] = other;
    }

    /// <summary>
    /// In the run of the strip that holds a rank: the points below that rank, and those of them whose other rank is in
    /// a range. A match is -1 in its lane, so subtracting counts it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (int All, int Within) CountBelow(int rank, (int From, int To)[] runs, (int From, int To) range)
    {
        var strip = rank >> bits;
        nint at = (strip << bits) + runs[strip].From;
        nint end = (strip << bits) + runs[strip].To;
        var limit = new Vector<int>(rank);

        // Shifting the range's start to the least integer makes lower ranks wrap, so one comparison tests both ends.
        var shift = new Vector<int>(unchecked(int.MinValue - range.From));
        var width = new Vector<int>(int.MinValue + (range.To - range.From));
        Vector<int> all = default;
        Vector<int> within = default;
        fixed (
            int* own = ownRanks,
                other = otherRanks
        )
        {
            for (; at + Vector<int>.Count < end; at += Vector<int>.Count)
            {
                var below = Vector.LessThan(Simd.Load(own + at), limit);
                all -= below;
                within -= below & Vector.LessThan(Simd.Load(other + at) + shift, width);
            }

            var inRun = Vector.LessThan(Simd.IntLaneNumbers, new Vector<int>((int)(end - at)));
            var lastBelow = inRun & Vector.LessThan(Simd.Load(own + at), limit);
            all -= lastBelow;
            within -= lastBelow & Vector.LessThan(Simd.Load(other + at) + shift, width);
        }

        return (Vector.Dot(all, Vector<int>.One), Vector.Dot(within, Vector<int>.One));
    }
}

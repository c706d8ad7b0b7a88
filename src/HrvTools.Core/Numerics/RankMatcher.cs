using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// Rearranges a series again and again, so that its values rank as those of a model do. Each model is much like the
/// one before, so most places keep their value, and only the others are sorted.
/// </summary>
internal sealed class RankMatcher
{
    private readonly double[] series;
    private readonly double[] sorted;
    private readonly RankSorter sorter;

    /// <summary>By rank, the place in the series that has this value.</summary>
    private readonly int[] places;

    // By rank: the model's number at that place, and whether a place of a higher value has one as low.
    private readonly double[] claims;
    private readonly bool[] claimsTooMuch;

    private readonly int[] unsettledRanks;
    private readonly int[] unsettledPlaces;
    private bool mostMoved = true;

    /// <param name="series">What is rearranged.</param>
    /// <param name="sorted">Its values in rising order.</param>
    public RankMatcher(double[] series, double[] sorted)
    {
        this.series = series;
        this.sorted = sorted;
        sorter = new(series.Length);
        places = [.. Enumerable.Range(0, series.Length)];
        claims = new double[series.Length];
        claimsTooMuch = new bool[series.Length];
        unsettledRanks = new int[series.Length];
        unsettledPlaces = new int[series.Length];
    }

    /// <summary>Returns whether anything changed. Equal numbers of the model rank by their places.</summary>
    public bool Match(ReadOnlySpan<double> model)
    {
        var count = mostMoved ? UnsettleAll() : FindUnsettled(model);
        sorter.Sort(model, unsettledPlaces.AsSpan(0, count));
        var moved = Settle(count);
        mostMoved = 2 * moved > series.Length;
        return moved > 0;
    }

    [MethodImpl(Simd.Hot)]
    private int UnsettleAll()
    {
        for (var i = 0; i < unsettledRanks.Length; i++)
        {
            unsettledRanks[i] = i;
            unsettledPlaces[i] = i;
        }

        return unsettledRanks.Length;
    }

    /// <summary>
    /// A place keeps its value if the model is lower at all places of lower values, and higher at all of higher ones.
    /// Its order among equal values does not matter, and recorded intervals have few distinct values.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private int FindUnsettled(ReadOnlySpan<double> model)
    {
        for (var rank = 0; rank < places.Length; rank++)
        {
            claims[rank] = model[places[rank]];
        }

        MarkHighClaims(sorted, claims, claimsTooMuch);
        var count = ListUnsettled(sorted, claims, claimsTooMuch, unsettledRanks);
        for (var i = 0; i < count; i++)
        {
            unsettledPlaces[i] = places[unsettledRanks[i]];
        }

        return count;
    }

    [MethodImpl(Simd.Hot)]
    private static void MarkHighClaims(double[] sorted, double[] claims, bool[] isHigh)
    {
        var least = double.PositiveInfinity;
        var ceiling = least;
        var value = double.NaN;
        for (var rank = claims.Length - 1; rank >= 0; rank--)
        {
            if (sorted[rank] != value)
            {
                value = sorted[rank];
                ceiling = least;
            }

            isHigh[rank] = claims[rank] >= ceiling;
            least = Simd.Min(least, claims[rank]);
        }
    }

    /// <summary>Lists the ranks whose claims are high or low, and returns their number.</summary>
    [MethodImpl(Simd.Hot)]
    private static int ListUnsettled(double[] sorted, double[] claims, bool[] isHigh, int[] ranks)
    {
        var count = 0;
        var greatest = double.NegativeInfinity;
        var floor = greatest;
        var value = double.NaN;
        for (var rank = 0; rank < claims.Length; rank++)
        {
            if (sorted[rank] != value)
            {
                value = sorted[rank];
                floor = greatest;
            }

            ranks[count] = rank;
            count += isHigh[rank] | claims[rank] <= floor ? 1 : 0;
            greatest = Simd.Max(greatest, claims[rank]);
        }

        return count;
    }

    /// <summary>Gives the free ranks to the sorted places, and counts the values that change.</summary>
    [MethodImpl(Simd.Hot)]
    private int Settle(int count)
    {
        var moved = 0;
        for (var i = 0; i < count; i++)
        {
            var rank = unsettledRanks[i];
            var place = unsettledPlaces[i];
            moved += series[place] != sorted[rank] ? 1 : 0;
            series[place] = sorted[rank];
            places[rank] = place;
        }

        return moved;
    }
}

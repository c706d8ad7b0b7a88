namespace HrvTools.Numerics;

/// <summary>The steps of a recorder's clock, as the changes from one interval to the next show them.</summary>
/// <param name="Size">The length of a tick, or 0 if none shows.</param>
/// <param name="TiedShare">The share of changes that are ties: less than half a tick.</param>
internal readonly record struct Ticks(double Size, double TiedShare)
{
    private const double CoarseShare = 0.3;
    private const int DitherStream = int.MaxValue;
    private const int MostChanges = 20_000;

    /// <summary>Changes that agree within this share of the mean one differ only by rounding.</summary>
    private const double SameWithin = 1e-3;

    /// <summary>A common change has these shares of the commonest one's count, and of all that recur.</summary>
    private const double CommonShareOfMost = 1.0 / 20;
    private const double CommonShareOfAll = 1.0 / 500;

    /// <summary>This share of the changes must be multiples of a tick, each within a share of the tick.</summary>
    private const double LeastMultiples = 0.9;
    private const double MultipleWithin = 0.3;

    /// <summary>A guess that the multiples correct by this share was no tick.</summary>
    private const double MostCorrection = 0.2;

    /// <summary>Whether so many values repeat that surrogates imitate the series badly.</summary>
    public bool AreCoarse => TiedShare > CoarseShare;

    /// <summary>Coarse ticks are not dithered, since noise would make a pattern of its own on their stairs.</summary>
    public bool NeedDither => Size > 0 && !AreCoarse;

    public static Ticks Of(ReadOnlySpan<double> series)
    {
        var steps = Sample.Steps(series);
        var changes = Array.ConvertAll(Sample.Spread(steps.Length, MostChanges), i => Math.Abs(steps[i]));
        var grain = SameWithin * Sample.Mean(changes);
        var size = SizeOf(changes, grain);
        return new(size, changes.Count(change => change <= Math.Max(grain, size / 2)) / (double)changes.Length);
    }

    /// <summary>
    /// Moves each value to a random place within its tick. No surrogate is rounded as a clock rounds, and a long series
    /// stands out by that alone.
    /// </summary>
    public ReadOnlySpan<double> Dithered(ReadOnlySpan<double> series, int seed)
    {
        var (size, random) = (Size, new SeededRandom(seed, DitherStream));
        return NeedDither
            ? Array.ConvertAll(series.ToArray(), value => value + size * (random.NextDouble() - 0.5))
            : series;
    }

    /// <summary>
    /// The largest common change of which nine in ten are multiples. Only those that recur count, since an interval
    /// that another program filled in lies off the ticks.
    /// </summary>
    private static double SizeOf(double[] changes, double grain)
    {
        List<(double Size, int Count)> recurring =
        [
            .. from change in changes
            where change > grain
            group change by Math.Round(change / grain) into same
            where same.Count() > 1
            select (same.Average(), same.Count()),
        ];
        var total = recurring.Sum(change => change.Count);
        if (2 * total <= changes.Count(change => change > grain))
        {
            return 0;
        }

        // Near multiples correct a guess, until it is good enough to count the ticks in far ones.
        double Refined(double tick, int mostTicks)
        {
            var near = recurring.FindAll(change => change.Size > tick / 2 && change.Size < (mostTicks + 0.5) * tick);
            return near.Sum(change => change.Count * change.Size)
                / near.Sum(change => change.Count * Math.Round(change.Size / tick));
        }

        var leastCount = Math.Max(CommonShareOfMost * recurring.Max(change => change.Count), CommonShareOfAll * total);
        double[] common = [.. recurring.Where(change => change.Count >= leastCount).Select(change => change.Size)];

        // A file may round the beat times again, which moves a change by less than two of its own finer steps.
        var rounding = 1.95 * common.DefaultIfEmpty().Min();
        bool Divides(double tick) =>
            recurring
                .Where(change =>
                    Math.Abs(Math.IEEERemainder(change.Size, tick)) < Math.Min(rounding, MultipleWithin * tick)
                )
                .Sum(change => change.Count)
            >= LeastMultiples * total;

        // A clock gives about half as many ties as changes of one tick. Alternating beats give next to none.
        bool HasTies(double tick) =>
            5 * changes.Count(change => change < tick / 2) > changes.Count(change => change < 1.5 * tick);
        return (
            from guess in common
            orderby guess descending
            let tick = ((int[])[1, 4, 16]).Aggregate(guess, Refined)
            where Math.Abs(tick / guess - 1) < MostCorrection && Divides(tick) && HasTies(tick)
            select tick
        ).FirstOrDefault();
    }
}

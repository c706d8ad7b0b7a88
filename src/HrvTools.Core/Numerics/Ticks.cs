namespace HrvTools.Numerics;

/// <summary>The steps of a recorder's clock, which show as ties: successive values that are equal.</summary>
internal static class Ticks
{
    private const double CoarseShare = 0.3;
    private const int DitherStream = int.MaxValue;

    /// <summary>Whether so many values repeat that surrogates imitate the series badly.</summary>
    public static bool AreCoarse(ReadOnlySpan<double> series, double mostTiedShare = CoarseShare) =>
        Ties(series) > mostTiedShare * series.Length;

    /// <summary>
    /// Moves each value to a random place within its tick. No surrogate is rounded as a clock rounds, and a long series
    /// stands out by that alone. Coarse ticks stay, since the noise would make a pattern of its own on their stairs.
    /// </summary>
    public static ReadOnlySpan<double> Dithered(ReadOnlySpan<double> series, int seed)
    {
        var ties = Ties(series);
        if (ties == 0 || AreCoarse(series))
        {
            return series;
        }

        // Steps of one tick are about twice as many as ties. The middle one is safe from a few values off the ticks.
        var tick = Sample.Sorted(Array.ConvertAll(Sample.Steps(series), Math.Abs))[2 * ties];
        var random = new SeededRandom(seed, DitherStream);
        return Array.ConvertAll(series.ToArray(), value => value + tick * (random.NextDouble() - 0.5));
    }

    private static int Ties(ReadOnlySpan<double> series) => Sample.Steps(series).Count(step => step == 0);
}

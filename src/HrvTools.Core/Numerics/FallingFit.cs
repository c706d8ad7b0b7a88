namespace HrvTools.Numerics;

/// <summary>
/// The least-squares curve that never rises, by pooling adjacent violators. Each pool stands at the mean of its points,
/// and straight lines join the pools.
/// </summary>
internal sealed record FallingFit(double[] X, double[] Y)
{
    public static FallingFit Of(double[] x, double[] y)
    {
        var pools = new List<Pool>();
        foreach (var i in Enumerable.Range(0, x.Length).OrderBy(i => x[i]).ThenBy(i => y[i]))
        {
            var pool = new Pool(x[i], y[i], 1);
            while (pools.Count > 0 && pools[^1].Y <= pool.Y)
            {
                pool = pool.With(pools[^1]);
                pools.RemoveAt(pools.Count - 1);
            }

            pools.Add(pool);
        }

        return new([.. pools.Select(pool => pool.X)], [.. pools.Select(pool => pool.Y)]);
    }

    /// <summary>The x at which the curve falls through a level, or null if it does not between its ends.</summary>
    public double? Crossing(double level)
    {
        var below = Array.FindIndex(Y, y => y < level);
        if (below < 1)
        {
            return null;
        }

        var above = below - 1;
        return X[above] + (X[below] - X[above]) * (Y[above] - level) / (Y[above] - Y[below]);
    }

    private readonly record struct Pool(double X, double Y, int Count)
    {
        public Pool With(Pool other)
        {
            var count = Count + other.Count;
            return new((X * Count + other.X * other.Count) / count, (Y * Count + other.Y * other.Count) / count, count);
        }
    }
}

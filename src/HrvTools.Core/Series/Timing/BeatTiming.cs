using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series.Timing;

/// <summary>
/// The one judge of whether a beat comes out of time, for found and for imported beats. A small network weighs the
/// intervals around the beat against this heart's own variability. See docs/cleaning.md.
/// </summary>
internal sealed class BeatTiming
{
    public const int Features = 38;

    /// <summary>So many of them, at the start, describe the nearest intervals alone.</summary>
    public const int NearFeatures = 4 * Reach + 1;

    private const int Reach = 4;
    private const int LevelBeats = 11;

    // A beat is suspect if it comes four usual strays and 5% early, or if its interval lies 20% off the level.
    private const double NotchStrays = 4;
    private const double NotchShare = 0.05;
    private const double FarShare = 0.2;
    private const int LongestSalvo = 400;
    private const float PlainOdds = 2;
    private const float DoubtfulOdds = -0.2f;

    // The surroundings are judged anew for each few beats.
    private const int Stride = 32;
    private const int WideBeats = 80;

    private readonly double[] x;
    private readonly double[] level;
    private readonly bool[] opensRun;
    private readonly double adultInterval;

    /// <summary>How many plain notches lie before each interval.</summary>
    private readonly int[] notchesBefore;

    /// <summary>For each interval, the median of the nearest ones that are above suspicion.</summary>
    private readonly double[] baseline;
    private readonly double[] sinusStep;
    private readonly double[] salvoDepth;
    private readonly Surroundings[] around;

    /// <param name="intervals">In ms.</param>
    /// <param name="opensRun">For each, whether it follows a gap.</param>
    /// <param name="population">Whose heart it is.</param>
    [MethodImpl(Simd.Hot)]
    public BeatTiming(double[] intervals, bool[] opensRun, Population population)
    {
        (x, this.opensRun) = (intervals, opensRun);
        adultInterval = 800 * PopulationProfile.Of(population).TimeScale;

        // A premature beat and its pause average to a normal interval, so pairs show the level even in bigeminy.
        level = RunningMedian.Of(
            Sample.Of(x.Length, i => (x[i] + x[i + 1 < x.Length ? i + 1 : Math.Max(0, i - 1)]) / 2),
            LevelBeats
        );
        around =
        [
            .. Enumerable
                .Range(0, (x.Length + Stride - 1) / Stride)
                .Select(block => Survey(block * Stride + Stride / 2)),
        ];

        // Frequent ectopy must not pass for this heart's own variability.
        notchesBefore = new int[x.Length + 1];
        var isSuspect = new bool[x.Length + 1];
        for (var i = 0; i < x.Length; i++)
        {
            var isNotch = IsNotch(i);
            notchesBefore[i + 1] = notchesBefore[i] + (isNotch ? 1 : 0);
            isSuspect[i] |= isNotch || Math.Abs(x[i] / level[i] - 1) > FarShare;
            isSuspect[i + 1] = isNotch;
        }

        salvoDepth = SalvoDepths();
        baseline = RunningAmong(i => !isSuspect[i], i => x[i], 7, 0.5);
        sinusStep = RunningAmong(
            i => i > 0 && !isSuspect[i] && !isSuspect[i - 1],
            i => Math.Abs(x[i] - At(i - 1)) + 0.004 * x[i],
            63,
            0.75
        );
    }

    public static Network Trained => field ??= Network.Load("timing.txt");

    /// <summary>For the beat that ends each interval, the log odds that it is no sinus beat.</summary>
    [MethodImpl(Simd.Hot)]
    public float[] Odds(Network judge)
    {
        var (odds, units, features) = (new float[x.Length], new float[judge.Width], new float[Features]);
        for (var i = 0; i < odds.Length; i++)
        {
            Describe(i, features);
            judge.Apply(features, units, odds.AsSpan(i));
            // What the sinus node cannot do, and what only it does, is not left to a network.
            odds[i] =
                IsAbruptlyEarly(i) ? Math.Max(PlainOdds, odds[i])
                : IsDisplaced(i) ? Math.Max(DoubtfulOdds, odds[i])
                : odds[i] > -PlainOdds && IsInSlowing(i) ? -PlainOdds
                : odds[i];
        }

        return odds;
    }

    /// <summary>Fills in all the features, or the near ones if there is room for no more.</summary>
    [MethodImpl(Simd.Hot)]
    public void Describe(int i, Span<float> features)
    {
        // Beyond a gap or an end, the level stands in.
        Span<double> near = stackalloc double[2 * Reach];
        near.Fill(level[i]);
        var (first, last) = (i, i);
        for (; first > Math.Max(0, i - Reach) && !opensRun[first]; first--) { }

        for (; last < Math.Min(x.Length, i + Reach) - 1 && !opensRun[last + 1]; last++) { }

        x.AsSpan(first, last - first + 1).CopyTo(near[(first - i + Reach)..]);
        var (wide, at) = (around[i / Stride], 0);
        for (var k = 0; k < near.Length; k++)
        {
            features[at++] = Squashed(5 * (near[k] / level[i] - 1));
        }

        for (var k = 1; k < near.Length; k++)
        {
            features[at++] = Squashed((near[k] - near[k - 1]) / (5 * wide.UsualStep));
        }

        features[at++] = Squashed(
            Earliness(near[Reach - 1], x[i], near[Reach + 1], near[Reach + 2]) / (4 * wide.UsualEarliness)
        );
        features[at++] = Squashed((x[i] - near[Reach - 1]) / wide.LargeStep);
        if (features.Length == NearFeatures)
        {
            return;
        }
        features[at++] = Squashed(5 * (x[i] / wide.Median - 1));
        features[at++] = Squashed(5 * (x[i] / wide.Slow - 1));
        features[at++] = Squashed(6 * salvoDepth[i]);
        features[at++] = Squashed(2 * (level[i] / adultInterval - 1));
        features[at++] = first == i ? 1 : 0;
        features[at++] = last == i ? 1 : 0;
        for (var k = Reach - 1; k <= Reach + 2; k++)
        {
            features[at++] = Squashed((near[k] - baseline[i]) / (3 * sinusStep[i]));
        }

        features[at++] = Squashed((near[Reach + 1] - x[i]) / (4 * sinusStep[i]));
        features[at++] = Squashed(sinusStep[i] / wide.UsualStep / 2 - 1);
        (features[at++], features[at++]) = (Ectopy(i, 150), Ectopy(i, 1000));
        wide.Character.CopyTo(features[at..]);
    }

    /// <summary>Whether a short interval and a long one stand far out from a smooth rhythm.</summary>
    [MethodImpl(Simd.Hot)]
    public bool IsNotch(int i) =>
        x[i] < At(i - 1)
        && At(i + 1) > At(i + 2)
        && Earliness(At(i - 1), x[i], At(i + 1), At(i + 2))
            > Math.Max(NotchStrays * around[i / Stride].UsualEarliness, NotchShare * level[i]);

    /// <summary>
    /// For each interval of a fast run that begins and ends at once, its share below the rhythm before. The sinus node
    /// speeds up by degrees.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private double[] SalvoDepths()
    {
        var depths = new double[x.Length];
        for (var first = 2; first < x.Length; first++)
        {
            var (before, end) = (Math.Min(x[first - 1], x[first - 2]), first);
            for (
                ;
                end < Math.Min(x.Length, first + LongestSalvo)
                    && x[end] < (1 - (end == first ? FarShare : FarShare / 2)) * before;
                end++
            ) { }

            for (var i = first; i < end && At(end) > (1 + FarShare) * x[end - 1]; i++)
            {
                depths[i] = Math.Max(depths[i], 1 - x[i] / before);
            }
        }

        return depths;
    }

    /// <summary>
    /// A beat has moved while the rhythm ran on: its two intervals lie on either side of both neighbours.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private bool IsDisplaced(int i)
    {
        var (before, next, after) = (At(i - 1), At(i + 1), At(i + 2));
        var margin = Math.Min(Math.Min(before, after) - x[i], next - Math.Max(before, after));
        return margin > 0.22 * (next - x[i])
            && IsNotch(i)
            && next - x[i] > 3 * sinusStep[i]
            && !opensRun[Math.Min(i + 1, x.Length - 1)];
    }

    private bool IsAbruptlyEarly(int i) =>
        salvoDepth[i] > 0
        && !opensRun[i]
        && At(i + 1) > (1 + FarShare) * x[i]
        && Math.Min(At(i - 1), At(i + 1)) - x[i] > 2 * NotchStrays * around[i / Stride].UsualStep;

    private bool IsInSlowing(int i) =>
        Fades(At(i - 1), x[i], At(i + 1), At(i + 2))
        || (x[i] > (1 - NotchShare) * At(i - 1) && Fades(x[i], At(i + 1), At(i + 2), At(i + 3)));

    /// <summary>The vagus slows the sinus node at once, and lets go by degrees. No artefact has such a tail.</summary>
    public static bool Fades(double before, double own, double next, double after) =>
        next > 1.1 * before
        && (next - before) / (own - before) is > 0.25 and < 0.9
        && after < next
        && after > before
        && own < 1.7 * next;

    [MethodImpl(Simd.Inline)]
    private double At(int i) => x[Math.Max(0, Math.Min(x.Length - 1, i))];

    private float Ectopy(int i, int reach)
    {
        var (from, to) = (Math.Max(0, i - reach), Math.Min(x.Length, i + reach));
        return Squashed(Math.Sqrt(100.0 * (notchesBefore[to] - notchesBefore[from]) / Math.Max(300, to - from)));
    }

    /// <summary>A running quantile over some intervals, which each of the others takes from the last of them.</summary>
    [MethodImpl(Simd.Hot)]
    private double[] RunningAmong(Func<int, bool> counts, Func<int, double> measure, int width, double share)
    {
        int[] among = [.. Enumerable.Range(0, x.Length).Where(counts).DefaultIfEmpty(0)];
        var (quantiles, k) = (RunningMedian.Of(Array.ConvertAll(among, i => measure(i)), width, share), 0);
        return Sample.Of(x.Length, i => quantiles[k += k + 1 < among.Length && among[k + 1] <= i ? 1 : 0]);
    }

    /// <summary>
    /// How early the beat that ends the second interval came. Moving one beat changes the third difference by six times
    /// as much, while a slow wave, however deep, hardly shows in it.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static double Earliness(double before, double own, double next, double after) =>
        (before - 3 * own + 3 * next - after) / 6;

    [MethodImpl(Simd.Inline)]
    private static float Squashed(double value) => (float)(value / (1 + Math.Abs(value) / 3));

    [MethodImpl(Simd.Hot)]
    private Surroundings Survey(int middle)
    {
        var count = Math.Min(WideBeats, x.Length);
        var near = x.AsSpan(Math.Max(0, Math.Min(middle - count / 2, x.Length - count)), count);
        var (steps, strays) = (new double[count], new double[count]);
        var (notches, drops, rises) = (0, 0, 0);
        for (var i = 0; i < count; i++)
        {
            var (before, own, next) = (near[Math.Abs(i - 1) % count], near[i], near[Math.Min(i + 1, count - 1)]);
            steps[i] = Math.Abs(own - before);
            strays[i] = Math.Abs(Earliness(before, own, next, near[Math.Min(i + 2, count - 1)]));
            notches += own < 0.9 * before && next > 1.15 * own ? 1 : 0;
            drops += own < 0.85 * before ? 1 : 0;
            rises += before < 0.85 * own ? 1 : 0;
        }

        Array.Sort(steps);
        Array.Sort(strays);
        var lengths = Sample.Sorted(near);
        var median = Sample.Quantile(lengths, 0.5);

        // The floor is a clock's rounding, below which a steady heart shows nothing.
        double Size(double[] sorted, double share) => Sample.Quantile(sorted, share) + 0.004 * median;
        var (usual, earliness, large) = (Size(steps, 0.35), Size(strays, 0.35), Size(steps, 0.92));
        float[] character =
        [
            (float)Math.Log(usual / median / 0.025),
            (float)Math.Log(Size(steps, 0.7) / usual) - 0.7f,
            (float)Math.Log(large / usual) - 1.2f,
            (float)Math.Log(earliness / usual) + 0.5f,
            3 * (float)Math.Sqrt((double)notches / count),
            3 * (float)Math.Sqrt((double)drops / count),
            3 * (float)Math.Sqrt((double)rises / count),
        ];
        return new(usual, large, earliness, median, Sample.Quantile(lengths, 0.85), character);
    }

    /// <summary>The sizes of steps and intervals, in ms, and the features that all the beats there share.</summary>
    private sealed record Surroundings(
        double UsualStep,
        double LargeStep,
        double UsualEarliness,
        double Median,
        double Slow,
        float[] Character
    );
}

using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Studies.Confidence;

/// <summary>
/// Makes other recordings that the same heart might have given. The series is split into what an autoregressive model
/// predicts and what is new. Blocks of the new are drawn at random, and the prediction is put back, so the joins make
/// no jumps.
/// </summary>
internal sealed class Resampler
{
    private const int FewestBlocks = 8;
    private const int LongMemory = 16;
    private const int RunIn = 100;

    private readonly RRSeries series;
    private readonly double mean;
    private readonly BurgModel model;
    private readonly double[] news;
    private readonly int blockLength;
    private readonly double shortest;

    private Resampler(RRSeries series, string name, int order, int blocks)
    {
        this.series = series;
        Name = name;
        Blocks = blocks;
        blockLength = (series.Beats + blocks - 1) / blocks;
        mean = Sample.Mean(series.Values);
        shortest = Sample.Range(series.Values).Min / 2;
        var centered = Sample.Centered(series.Values);
        model = new(centered, order);
        var followers = Enumerable.Range(order, series.Beats - order).Where(i => !series.FollowsGap(i));
        news = Sample.Centered([.. followers.Select(i => centered[i] - model.Predict(centered.AsSpan(0, i)))]);
    }

    public string Name { get; }

    /// <summary>How many blocks make up a series.</summary>
    public int Blocks { get; }

    /// <summary>Breathing and slow waves survive within long blocks, as steady or as fitful as they were.</summary>
    public static Resampler OfBlocks(RRSeries series) =>
        new(series, "Block bootstrap", order: 1, Math.Max(FewestBlocks, (int)Math.Pow(series.Beats, 1 / 3.0)));

    /// <summary>The model carries all the correlation, and no stretch of the series comes twice.</summary>
    public static Resampler OfModel(RRSeries series) => new(series, "Model bootstrap", LongMemory, series.Beats);

    [MethodImpl(Simd.Hot)]
    public RRSeries Draw(SeededRandom random)
    {
        var deviations = new double[RunIn + series.Beats];
        var at = random.Next(news.Length);
        for (var i = 0; i < deviations.Length; i++)
        {
            at =
                (i - RunIn) % blockLength == 0 ? random.Next(news.Length)
                : at + 1 < news.Length ? at + 1
                : 0;
            deviations[i] = model.Predict(deviations.AsSpan(0, i)) + news[at];
        }

        var values = new double[series.Beats];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = mean + deviations[RunIn + i];
        }

        return series.Kind == SeriesKind.Intervals
            ? AsIntervals(values)
            : series.WithValues(series.Info, series.Kind, values);
    }

    /// <summary>The beats move with the intervals, and each gap keeps its place and its length.</summary>
    [MethodImpl(Simd.Hot)]
    private RRSeries AsIntervals(double[] values)
    {
        var times = new double[values.Length];
        var marks = new IntervalMark[series.Gaps > 0 ? values.Length : 0];
        var now = series.FirstBeatTime;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = values[i] < shortest ? shortest : values[i];
            if (marks.Length > 0 && series.FollowsGap(i))
            {
                marks[i] = new(AfterGap: true);
                now += Math.Max(0, series.StartOf(i) - series.Times[i - 1]);
            }

            now += values[i] / 1000;
            times[i] = now;
        }

        return new(series.Info, values, times, marks);
    }
}

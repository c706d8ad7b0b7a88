using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

/// <summary>The definitions, written the slow and obvious way, to hold the tuned kernels against.</summary>
internal static class Plain
{
    public static IEnumerable<int> Range(int count) => Enumerable.Range(0, count);

    public static double[] Centered(double[] x)
    {
        var mean = x.Average();
        return [.. x.Select(value => value - mean)];
    }

    public static Complex[] Dft(Complex[] x) =>
        [
            .. Range(x.Length)
                .Select(k =>
                    Range(x.Length)
                        .Aggregate(Complex.Zero, (sum, j) =>
                            sum + x[j] * Complex.FromPolarCoordinates(1, -2 * Math.PI * (j * k % x.Length) / x.Length)
                        )
                ),
        ];

    /// <summary>The values, arranged to rank as the model does.</summary>
    public static double[] InOrderOf(double[] model, double[] values)
    {
        var arranged = new double[values.Length];
        foreach (var (place, value) in Range(model.Length).OrderBy(i => model[i]).Zip(values.Order()))
        {
            arranged[place] = value;
        }

        return arranged;
    }

    public static double[] Iaaft(double[] x, double[] start)
    {
        static Complex[] Spectrum(double[] series) => Dft([.. Centered(series).Select(value => (Complex)value)]);
        var wanted = Spectrum(x);
        var surrogate = start;
        double[] before = [];
        for (var round = 0; round < 200 && !surrogate.SequenceEqual(before); round++)
        {
            var conjugate = Spectrum(surrogate)
                .Select((value, k) => Complex.FromPolarCoordinates(wanted[k].Magnitude, -value.Phase));
            before = surrogate;
            surrogate = InOrderOf([.. Dft([.. conjugate]).Select(value => value.Real)], x);
        }

        return surrogate;
    }

    public static double[] Differintegral(double[] x, double order)
    {
        var (centered, weights) = (Centered(x), new double[x.Length]);
        for (var j = 0; j < x.Length; j++)
        {
            weights[j] = j == 0 ? 1 : (1 - (1 + order) / j) * weights[j - 1];
        }

        return [.. Range(x.Length).Select(k => Range(k + 1).Sum(j => weights[j] * centered[k - j]))];
    }

    public static double Kpss(double[] window, int lags)
    {
        var (e, sum) = (Centered(window), 0.0);
        var longRun = Enumerable
            .Range(-lags, 2 * lags + 1)
            .Select(Math.Abs)
            .Sum(lag => (1 - lag / (lags + 1.0)) * Range(e.Length - lag).Sum(i => e[i] * e[i + lag]));
        return e.Sum(value => Math.Pow(sum += value, 2)) / (e.Length * longRun);
    }

    public static double[] BoxVariances(double[] x, int scale, int order)
    {
        var sum = 0.0;
        double[] profile = [.. Centered(x).Select(value => sum += value)],
            t = [.. Range(scale).Select(i => 2.0 * i / scale - 1)];
        var starts = Range(x.Length / scale).Select(box => box * scale);
        return
        [
            .. starts
                .Concat(starts.Select(start => start + x.Length % scale))
                .Select(start =>
                {
                    var fit = Fit.PolynomialFunc(t, profile[start..(start + scale)], order);
                    return Range(scale).Average(i => Math.Pow(profile[start + i] - fit(t[i]), 2));
                }),
        ];
    }

    public static double Hurst(double[] x, int[] scales, int order, double q) =>
        Fit.Line(
            [.. scales.Select(scale => Math.Log(scale))],
            [
                .. scales
                    .Select(scale =>
                        BoxVariances(x, scale, order)
                            .Where(variance => q > 0 || variance > 1e-8 * x.PopulationVariance())
                    )
                    .Select(variances =>
                        q == 0
                            ? variances.Average(Math.Log) / 2
                            : Math.Log(variances.Average(variance => Math.Pow(variance, q / 2))) / q
                    ),
            ]
        ).B;

    public static double[] Dvv(double[] x, int m, int lag, double span, int radii, int mostReferences = 2000)
    {
        var n = x.Length - m * lag;
        var rows = Range(Math.Min(n, mostReferences))
            .Select(i => (int)((long)i * n / Math.Min(n, mostReferences)))
            .Select(reference =>
                Range(n)
                    .Where(j => j != reference)
                    .Select(j =>
                        (
                            Distance: Math.Sqrt(
                                Range(m).Sum(d => Math.Pow(x[reference + d * lag] - x[j + d * lag], 2))
                            ),
                            Target: x[j + m * lag]
                        )
                    )
                    .ToArray()
            )
            .ToArray();
        var (mean, deviation) = rows.SelectMany(row => row.Select(pair => pair.Distance)).MeanStandardDeviation();
        return
        [
            .. Range(radii)
                .Select(i => mean + deviation * span * (2.0 * i / (radii - 1) - 1))
                .Select(radius =>
                    rows.Select(row => row.Where(pair => pair.Distance <= radius).Select(pair => pair.Target).ToArray())
                        .Where(set => set.Length >= 30)
                        .Select(set => set.Variance())
                        .Mean() / x.Variance()
                ),
        ];
    }

    public static double[] ArdiErrors(double[] segment, int top, double[] bandwidths)
    {
        var deviation = segment.PopulationStandardDeviation();
        double[] z = [.. Centered(segment).Select(value => value / deviation)];
        int[] targets = [.. Enumerable.Range(top, z.Length - top)];
        return
        [
            .. Enumerable
                .Range(1, top)
                .Select(order =>
                    bandwidths.Min(h =>
                        targets.Average(i =>
                        {
                            var others = targets
                                .Where(j => j != i)
                                .Select(j =>
                                    (
                                        Value: z[j],
                                        Distance: Enumerable
                                            .Range(1, order)
                                            .Sum(lag => Math.Pow(z[i - lag] - z[j - lag], 2))
                                    )
                                )
                                .ToArray();
                            var nearest = others.Min(other => other.Distance);
                            double Weight(double distance) => Math.Exp(-(distance - nearest) / (2 * h * h));
                            return Math.Pow(
                                others.Sum(other => Weight(other.Distance) * other.Value)
                                    / others.Sum(other => Weight(other.Distance))
                                    - z[i],
                                2
                            );
                        })
                    )
                ),
        ];
    }

    /// <summary>
    /// For each of the first <paramref name="count"/> stretches of a length, how many of them match it.
    /// </summary>
    public static int[] Matches(double[] x, int length, int count, double r)
    {
        bool Match(int i, int j, int d = 0) =>
            d == length || (Math.Abs(x[i + d] - x[j + d]) <= r && Match(i, j, d + 1));
        return [.. Range(count).Select(i => Range(count).Count(j => Match(i, j)))];
    }

    public static double Lomb(double[] t, double[] values, double frequency)
    {
        var (y, omega) = (Centered(values), 2 * Math.PI * frequency);
        var tau =
            Math.Atan2(t.Sum(time => Math.Sin(2 * omega * time)), t.Sum(time => Math.Cos(2 * omega * time)))
            / (2 * omega);
        double Part(Func<double, double> wave) =>
            Math.Pow(Range(t.Length).Sum(i => y[i] * wave(omega * (t[i] - tau))), 2)
            / t.Sum(time => Math.Pow(wave(omega * (time - tau)), 2));
        return (Part(Math.Cos) + Part(Math.Sin)) / 2;
    }
}

using HrvTools.Numerics;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Synthesis;

/// <summary>Series whose properties are known, for trying a method where the answer is.</summary>
internal static class Processes
{
    private const int Transient = 1000;

    /// <summary>Fractional Gaussian noise of unit variance.</summary>
    public static double[] Fgn(int length, double hurst, SeededRandom random, Workers workers)
    {
        // Far out, the second difference of k^2H cancels, and its series takes over.
        var power = 2 * hurst;
        return Stationary(length, random, workers, (lag, _) =>
            lag < 1000
                ? (Math.Pow(lag + 1, power) - 2 * Math.Pow(lag, power) + Math.Pow(Math.Abs(lag - 1), power)) / 2
                : hurst * (power - 1) * Math.Pow(lag, power - 2) * (1 + (power - 2) * (power - 3) / (12.0 * lag * lag))
        );
    }

    /// <summary>ARFIMA(0, d, 0) of unit variance, for d from -0.5 to below 0.5.</summary>
    public static double[] Arfima(int length, double d, SeededRandom random, Workers workers) =>
        Stationary(length, random, workers, (lag, previous) => lag == 0 ? 1 : previous * (lag - 1 + d) / (lag - d));

    /// <summary>The running sum of a noise, scaled so that its variance ends near 1.</summary>
    public static double[] Walk(double[] noise, double hurst)
    {
        Differintegrator.ShiftOrder(noise, -1);
        var scale = Math.Pow(noise.Length, -hurst);
        return Array.ConvertAll(noise, value => value * scale);
    }

    /// <summary>
    /// The binomial cascade: each halving gives <paramref name="weight"/> of the mass to the earlier half.
    /// </summary>
    public static double[] Cascade(int length, double weight)
    {
        var masses = new double[length];
        masses[0] = Math.Pow(weight, Math.Ceiling(Math.Log(length, 2) - 1e-9));
        for (var i = 1; i < length; i++)
        {
            masses[i] = masses[i & (i - 1)] * (1 - weight) / weight;
        }

        return masses;
    }

    public static double[] Henon(int length, SeededRandom random)
    {
        double x = 0.1 * random.NextDouble();
        double y = 0;
        return Orbit(length, () =>
        {
            var nextX = 1 - 1.4 * x * x + y;
            y = 0.3 * x;
            x = nextX;
            return x;
        });
    }

    public static double[] Logistic(int length, double growth, SeededRandom random)
    {
        // At growth 4, rounding can land on 1 and then stay at 0 for ever.
        var x = 0.1 + 0.3 * random.NextDouble();
        return Orbit(length, () =>
        {
            x = Math.Min(growth * x * (1 - x), 1 - 1e-15);
            return x;
        });
    }

    /// <summary>Gaussian noise whose power falls as 1 / f^exponent.</summary>
    public static double[] PowerLaw(int length, double exponent, SeededRandom random, Workers workers)
    {
        var size = Fft.FastLength(length);
        return Shaped(
            length,
            Sample.Of(size, k => k == 0 ? 0 : Math.Pow(Math.Min(k, size - k), -exponent)),
            random,
            workers
        );
    }

    public static double[] Standardised(double[] values)
    {
        var deviation = Sample.IsConstant(values) ? 1 : Sample.StandardDeviation(values);
        return Array.ConvertAll(Sample.Centered(values), value => value / deviation);
    }

    /// <summary>The values of a map once it has settled on its attractor.</summary>
    private static double[] Orbit(int length, Func<double> advance) =>
        Sample.Of(Transient + length, _ => advance()).AsSpan(Transient).ToArray();

    /// <summary>
    /// Circulant embedding (Davies and Harte), which is exact: no eigenvalue is negative for these covariances.
    /// </summary>
    private static double[] Stationary(
        int length,
        SeededRandom random,
        Workers workers,
        Func<int, double, double> covariance
    )
    {
        var size = Fft.FastLength(2 * length);
        var row = new ComplexArray(size);
        for (var lag = 0; lag <= size / 2; lag++)
        {
            row.Re[lag] = covariance(lag, row.Re[Math.Max(0, lag - 1)]);
            row.Re[(size - lag) % size] = row.Re[lag];
        }

        new Fft(size, workers).Forward(row);
        return Shaped(length, Sample.Of(size, k => Math.Max(0, row.Re[k]) / size), random, workers);
    }

    private static double[] Shaped(int length, double[] powers, SeededRandom random, Workers workers)
    {
        var noise = new ComplexArray(powers.Length);
        for (var k = 0; k < powers.Length; k++)
        {
            workers.ThrowIfStopped();
            noise.Re[k] = Math.Sqrt(powers[k]) * random.NextGaussian();
            noise.Im[k] = Math.Sqrt(powers[k]) * random.NextGaussian();
        }

        new Fft(powers.Length, workers).Forward(noise);
        return noise.Re.AsSpan(0, length).ToArray();
    }
}

using HrvTools.Numerics;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Analyses.Fractal;

/// <summary>
/// A tapered periodogram over cycles a beat. Neighbouring frequencies of a long series are averaged, so that a fit
/// costs the same at any length.
/// </summary>
/// <param name="Frequencies">The middle of each bin.</param>
/// <param name="Powers">Its mean power, as a share of <paramref name="Unit"/>.</param>
/// <param name="Counts">How many Fourier frequencies it holds.</param>
/// <param name="Unit">The mean one-sided density.</param>
internal sealed record Periodogram(double[] Frequencies, double[] Powers, double[] Counts, double Unit)
{
    /// <summary>
    /// The taper makes neighbours alike, which raises the variance of any sum over them by this much.
    /// </summary>
    public const double TaperCost = 1.116;

    private const double TaperedShare = 0.1;

    /// <summary>The lowest frequency leaks from the mean, through the taper.</summary>
    private const int FirstFrequency = 2;

    // A bin is narrower than the narrowest peak, and spans too small a share of its frequency to bend a power law.
    private const double WidestBin = 0.001;
    private const double WidestShare = 0.04;

    /// <summary>The logarithm of the gain of a first difference in each bin.</summary>
    public double[] LogGains { get; } = Array.ConvertAll(Frequencies, f => Math.Log(2 * Math.Sin(Math.PI * f)));

    /// <summary>The sine and the cosine of pi times each frequency.</summary>
    public (double Sin, double Cos)[] Phasors { get; } =
        Array.ConvertAll(Frequencies, f => (Math.Sin(Math.PI * f), Math.Cos(Math.PI * f)));

    /// <param name="values">The series.</param>
    /// <param name="prewhitens">Whether to transform its differences, and divide by their gain afterwards.</param>
    /// <param name="workers">The threads to use.</param>
    public static Periodogram Of(ReadOnlySpan<double> values, bool prewhitens, Workers workers)
    {
        values = prewhitens ? Sample.Steps(values) : values;
        var (n, mean) = (values.Length, Sample.Mean(values));
        var data = new ComplexArray(n);
        var taperSquares = 0.0;
        for (var i = 0; i < n; i++)
        {
            var intoTaper = Math.Min(i, n - 1 - i) / (TaperedShare * (n - 1));
            var tukey = intoTaper < 1 ? (1 - Math.Cos(Math.PI * intoTaper)) / 2 : 1;
            data.Re[i] = tukey * (values[i] - mean);
            taperSquares += tukey * tukey;
        }

        new Fft(n, workers).Forward(data);
        double Gain(int k) => prewhitens ? Math.Pow(2 * Math.Sin(Math.PI * k / n), 2) : 1;
        var powers = Sample.Of(n / 2, k => (data.Re[k] * data.Re[k] + data.Im[k] * data.Im[k]) / Gain(k));
        var usual = Sample.Mean(powers.AsSpan(FirstFrequency));
        var bins = new List<(double Frequency, double Power, double Count)>();
        for (int k = FirstFrequency, count; k < powers.Length; k += count)
        {
            count = (int)Math.Max(1, Math.Min(powers.Length - k, Math.Min(WidestBin * n, WidestShare * k)));
            bins.Add(((k + (count - 1) / 2.0) / n, Sample.Mean(powers.AsSpan(k, count)) / usual, count));
        }

        return new(
            [.. bins.Select(bin => bin.Frequency)],
            [.. bins.Select(bin => bin.Power)],
            [.. bins.Select(bin => bin.Count)],
            2 * usual / taperSquares
        );
    }

    /// <summary>The sum of a density over all the Fourier frequencies.</summary>
    public double Total(double[] density) => Sample.SumOfProducts(density, Counts);
}

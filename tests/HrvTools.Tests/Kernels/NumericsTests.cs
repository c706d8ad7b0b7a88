using System.Numerics;
using HrvTools.Numerics;
using HrvTools.Numerics.Fourier;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class NumericsTests
{
    [Fact]
    public void Fft_equals_the_plain_transform_at_every_kind_of_length()
    {
        foreach (var length in Enumerable.Range(1, 70).Concat([128, 250, 427, 509, 600, 1000, 1021]))
        {
            Complex[] x = [.. Noise(length).Zip(Noise(length, 2), (re, im) => new Complex(re - 800, im - 800))];
            var (data, fft, expected) = (new ComplexArray(length), new Fft(length), Plain.Dft(x));
            x.Select(value => value.Real).ToArray().CopyTo(data.Re, 0);
            x.Select(value => value.Imaginary).ToArray().CopyTo(data.Im, 0);
            fft.Forward(data);
            Near(expected.Select(value => value.Real), data.Re[..length], 1e-9);
            Near(expected.Select(value => value.Imaginary), data.Im[..length], 1e-9);
            fft.Backward(data);
            Near(x.Select(value => value.Real), data.Re[..length].Select(value => value / length), 1e-10);
        }
    }

    [Theory]
    [InlineData(65536)]
    [InlineData(45045)]
    [InlineData(20011)]
    public void A_long_fft_equals_the_library_one(int length)
    {
        Complex[] x = [.. Noise(length).Zip(Noise(length, 2), (re, im) => new Complex(re - 800, im - 800))];
        var data = new ComplexArray(length);
        x.Select(value => value.Real).ToArray().CopyTo(data.Re, 0);
        x.Select(value => value.Imaginary).ToArray().CopyTo(data.Im, 0);
        new Fft(length, Threads(3)).Forward(data);
        MathNet.Numerics.IntegralTransforms.Fourier.Forward(
            x,
            MathNet.Numerics.IntegralTransforms.FourierOptions.NoScaling
        );
        Assert.InRange(Plain.Range(length).Max(k => (x[k] - new Complex(data.Re[k], data.Im[k])).Magnitude), 0, 1e-5);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(30)]
    [InlineData(240)]
    public void Real_fft_equals_the_plain_transform_past_the_highest_frequency(int length)
    {
        var (x, powers) = (Plain.Centered(Noise(length)), new double[length / 2 + 2]);
        new RealFft(length, powers.Length, Workers.One).Powers(x, powers);
        var expected = Plain.Dft([.. x.Select(value => new Complex(value, 0))]).Select(value => value.Magnitude);
        Near(expected.Take(powers.Length), powers.Select(Math.Sqrt), 1e-9);
    }

    [Fact]
    public void Vector_exponential_equals_the_library_one()
    {
        for (var x = -699.0; x < 700; x += 0.377)
        {
            Near(1, Simd.Exp(new Vector<double>(x))[0] / Math.Exp(x), 1e-15);
        }
    }

    [Theory]
    [InlineData(300, 0, 0)]
    [InlineData(9000, 8, 0)]
    [InlineData(5000, 0, 1e15)]
    public void Rank_sorter_is_a_stable_sort(int length, double quantum, double outlier)
    {
        var x = Noise(length, quantum: quantum);
        x[7] += outlier;
        Assert.Equal(Plain.Range(length).OrderBy(i => x[i]), new RankSorter(length).Sort(x));
    }

    [Fact]
    public void Running_median_equals_the_median_of_each_window()
    {
        var x = Noise(200, quantum: 20);
        Near(
            Plain.Range(200).Select(i => x.Skip(Math.Clamp(i - 5, 0, 189)).Take(11).Median()),
            RunningMedian.Of(x, 11),
            1e-12
        );
    }

    [Fact]
    public void Smoothness_priors_equal_the_dense_solution()
    {
        var x = Noise(80);
        var second = DenseMatrix.Create(78, 80, (row, column) => (column - row) switch
            {
                0 or 2 => 1,
                1 => -2,
                _ => 0,
            });
        Near(
            (DenseMatrix.CreateIdentity(80) + 900 * second.TransposeThisAndMultiply(second)).Solve(new DenseVector(x)),
            SmoothnessPriors.Trend(x, 30),
            1e-7
        );
    }

    [Fact]
    public void The_spline_equals_the_library_one()
    {
        var times = Intervals(Noise(50)).GetTimes();
        var spline = MathNet.Numerics.Interpolation.CubicSpline.InterpolateNaturalSorted(times, Noise(50));
        Near(
            Plain.Range(170).Select(i => spline.Interpolate(Math.Min(3 + i / 4.0, times[^1]))),
            NaturalSpline.Resample(times, Noise(50), 3, 0.25, 170).ToArray(),
            1e-9
        );
    }

    [Fact]
    public void Fast_lomb_equals_the_direct_sums()
    {
        var x = Noise(300);
        var times = Intervals(x).GetTimes();
        var powers = LombScargle.Powers(times, x, 0.002, 250, Workers.One);
        Assert.All(Enumerable.Range(1, 249), k => Near(1, powers[k] / Plain.Lomb(times, x, k * 0.002), 1e-4));
    }

    [Fact]
    public void Burg_keeps_the_variance_and_finds_an_ar1_spectrum()
    {
        var x = Plain.Centered(Noise(20000));
        var model = new BurgModel(x, 1);
        Near(1, Plain.Range(50).Sum(k => model.Power(k / 100.0, (k + 1) / 100.0)) / x.PopulationVariance(), 1e-5);
        Near(
            2 / Math.PI * Math.Atan(1.7 / 0.3 * Math.Tan(Math.PI * 0.1)),
            model.Power(0, 0.1) / x.PopulationVariance(),
            0.01
        );
    }

    [Fact]
    public void The_generator_is_splitmix64()
    {
        // Its published first output from the state 0.
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / Math.Pow(2, 53), new SeededRandom(0).NextDouble());
    }

    [Fact]
    public void Workers_pass_on_a_failure_and_a_stop()
    {
        Assert.Throws<InvalidDataException>(() =>
            Threads(4).Map(100, i => i == 50 ? throw new InvalidDataException() : i)
        );
        Assert.Throws<OperationCanceledException>(() => new Workers(4, new CancellationToken(true)).Map(100, i => i));
    }
}

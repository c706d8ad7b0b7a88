using System.Numerics;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class FftTests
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
    [InlineData(48)]
    [InlineData(400)]
    public void Real_fft_equals_the_plain_transform_past_the_highest_frequency(int length)
    {
        var (x, re, im) = (Plain.Centered(Noise(length)), new double[length / 2 + 2], new double[length / 2 + 2]);
        var expected = Plain.Dft([.. x.Select(value => new Complex(value, 0))])[..re.Length];
        RealFft.Lowest(x, re, im);
        Near(expected.Select(value => value.Real), re, 1e-9);
        Near(expected.Select(value => value.Imaginary), im, 1e-9);
    }
}

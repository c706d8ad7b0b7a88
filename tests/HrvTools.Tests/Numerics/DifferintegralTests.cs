using HrvTools.Numerics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class DifferintegralTests
{
    [Theory]
    [InlineData(-2.6)]
    [InlineData(-0.5)]
    [InlineData(0.37)]
    [InlineData(1)]
    [InlineData(2.8)]
    public void Differintegral_equals_the_plain_sum(double order)
    {
        var expected = Plain.Differintegral(Noise(333), order);
        Near(expected, new Differintegrator(Noise(333), Workers.One).Apply(order), 1e-11 * expected.Max(Math.Abs));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(16)]
    [InlineData(33)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(512)]
    [InlineData(513)]
    [InlineData(2048)]
    [InlineData(2049)]
    [InlineData(4200)]
    public void A_series_can_end_anywhere_in_a_block_and_be_filtered_again(int length)
    {
        var filter = new Differintegrator(Noise(length), Workers.One);
        filter.ApplyTwo(0.3, 0.7);
        filter.ApplyTwo(-0.5, 1.95);
        Near(Plain.Differintegral(Noise(length), -0.5), filter.First.ToArray(), 1e-9);
        Near(Plain.Differintegral(Noise(length), 1.95), filter.Second.ToArray(), 1e-9);
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(-0.01)]
    [InlineData(0.5)]
    public void The_response_to_one_beat_is_the_weights_at_every_lag(double order)
    {
        const int Length = 1 << 17;
        var weights = FractionalWeights.For(Length);
        var filter = new DecayFilter(Sample.Of(Length, i => i == 0 ? 1 : 0), weights.Decays);
        var terms = new double[filter.Terms];
        weights.Write(order, terms);
        var response = new double[Length + DecayFilter.Tile];
        filter.Apply(terms, terms, response, response);
        var expected = 1.0;
        var worst = 0.0;
        for (var lag = 0; lag < Length; lag++)
        {
            worst = Math.Max(worst, Math.Abs(response[lag] / expected - 1));
            expected *= (lag - order) / (lag + 1);
        }

        Assert.InRange(worst, 0, 1e-10);
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(0)]
    [InlineData(1.3)]
    public void The_derivative_equals_a_difference_of_plain_sums(double order)
    {
        var filter = new Differintegrator(Noise(333), Workers.One);
        filter.ApplyWithDerivative(order);
        var above = Plain.Differintegral(Noise(333), order + 1e-5);
        var below = Plain.Differintegral(Noise(333), order - 1e-5);
        var expected = Sample.Of(333, i => (above[i] - below[i]) / 2e-5);
        Near(expected, filter.Second.ToArray(), 1e-8 * expected.Max(Math.Abs));
    }
}

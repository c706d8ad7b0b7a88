using HrvTools.Numerics;

namespace HrvTools.Analyses.Threshold;

/// <summary>The heart rate and alpha 1 of each window of a ramp, in order of time.</summary>
internal sealed record RampCurve(double[] HeartRates, double[] Alphas)
{
    /// <summary>In bpm. One window's alpha 1 is too noisy to place a crossing, so its neighbours help.</summary>
    private const double Reach = 15;

    public FallingFit Fit { get; } = Smooth([.. HeartRates], [.. Alphas]);

    /// <summary>Moves each alpha 1 onto the line through the windows within reach, and makes the result fall.</summary>
    private static FallingFit Smooth(double[] rates, double[] alphas)
    {
        Array.Sort(rates, alphas);
        double OnLocalLine(double rate)
        {
            var from = Sample.FirstAtLeast(rates, rate - Reach);
            var count = Sample.FirstAtLeast(rates, rate + Reach) - from;
            var nearRates = rates.AsSpan(from, count);
            var nearAlphas = alphas.AsSpan(from, count);
            return Sample.IsConstant(nearRates) ? Sample.Mean(nearAlphas) : LineFit.Of(nearRates, nearAlphas).At(rate);
        }

        return FallingFit.Of(rates, Array.ConvertAll(rates, OnLocalLine));
    }
}

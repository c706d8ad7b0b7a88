using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// The Grünwald-Letnikov weights of orders from -0.5 to 2, as the terms of a <see cref="DecayFilter"/>. By Euler's beta
/// integral, weight j of order a is -sin(pi a) / pi times the integral of (e^s - 1)^a e^(-s j) over all rates s above
/// 0. The trapezoid rule in u, with s = exp(u - exp(-u)) / length, makes that a short sum whose rates suit every order.
/// </summary>
internal sealed class FractionalWeights
{
    // Each of these leaves a relative error of about 1e-12 or less: the rule's own is about exp(-pi^2 / Step).
    private const double Step = 0.32;
    private const double FirstNode = -4.2;
    private const double FastestRate = 34.0 / DecayFilter.TailStart;

    private static FractionalWeights? latest;

    private readonly int length;
    private readonly double[] widths;

    /// <summary>ln(e^s - 1) at each rate.</summary>
    private readonly double[] logBases;

    private FractionalWeights(int length)
    {
        this.length = length;
        var count = (int)((Math.Log(FastestRate * length) - FirstNode) / Step) + 2;
        var nodes = Sample.Of(count, k => FirstNode + k * Step);
        var rates = Array.ConvertAll(nodes, u => Math.Exp(u - Math.Exp(-u)) / length);
        widths = Sample.Of(count, k => Step * rates[k] * (1 + Math.Exp(-nodes[k])));
        logBases = Array.ConvertAll(rates, s => s / 2 + Math.Log(2 * Math.Sinh(s / 2)));
        Decays = new(rates);
    }

    public Decays Decays { get; }

    /// <summary>Weights that hold at every lag of a series. Series of similar lengths share them.</summary>
    public static FractionalWeights For(int length)
    {
        var covered = 512;
        while (covered < length)
        {
            covered *= 2;
        }

        if (latest is { } known && known.length == covered)
        {
            return known;
        }

        var weights = new FractionalWeights(covered);
        latest = weights;
        return weights;
    }

    /// <summary>Writes the terms of an order, and their derivatives by the order unless that span is empty.</summary>
    [MethodImpl(Simd.Hot)]
    public void Write(double order, Span<double> terms, Span<double> derivatives = default)
    {
        double weight = 1;
        double derivative = 0;
        for (var j = 0; j < DecayFilter.HeadLength; j++)
        {
            terms[j] = weight;
            if (!derivatives.IsEmpty)
            {
                derivatives[j] = derivative;
            }

            var factor = (j - order) / (j + 1);
            derivative = derivative * factor - weight / (j + 1);
            weight *= factor;
        }

        var scale = -Math.Sin(Math.PI * order) / Math.PI;
        var scaleDerivative = -Math.Cos(Math.PI * order);
        for (var k = 0; k < widths.Length; k++)
        {
            var area = widths[k] * Math.Exp(order * logBases[k]);
            terms[DecayFilter.HeadLength + k] = scale * area;
            if (!derivatives.IsEmpty)
            {
                derivatives[DecayFilter.HeadLength + k] = (scaleDerivative + scale * logBases[k]) * area;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Spectrum;

/// <summary>A one-sided power density in ms²/Hz. Value k stands for the cell of one step around k steps.</summary>
internal sealed record Density(double[] Values, double Step)
{
    public double[] Frequencies => Sample.Of(Values.Length, k => k * Step);

    /// <summary>A cell on an edge counts by its part inside, so that neighbouring bands add up exactly.</summary>
    [MethodImpl(Simd.Hot)]
    public double Power(Band band)
    {
        var power = 0.0;
        for (var k = (int)(band.Low / Step); k < Values.Length && (k - 0.5) * Step < band.High; k++)
        {
            power +=
                Values[k] * Math.Max(0, Math.Min(band.High, (k + 0.5) * Step) - Math.Max(band.Low, (k - 0.5) * Step));
        }

        return power;
    }

    [MethodImpl(Simd.Hot)]
    public double Peak(Band band)
    {
        var best = -1;
        for (var k = 0; k < Values.Length && k * Step <= band.High; k++)
        {
            best = k * Step >= band.Low && (best < 0 || Values[k] > Values[best]) ? k : best;
        }

        return best < 0 ? (band.Low + band.High) / 2 : best * Step;
    }
}

using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Fractal;

internal enum SkirtKind
{
    None,

    /// <summary>Of a wave whose frequency wanders. It falls with the fourth power of the distance.</summary>
    Wandering,

    /// <summary>Of a damped oscillator that noise drives. It is the spectrum of an AR(2) process.</summary>
    Resonant,
}

/// <summary>The power that an oscillation spreads far from its centre, and from that centre's negative.</summary>
internal sealed class Skirt(SkirtKind kind, double height, double centre, double width)
{
    private readonly double sin = Math.Sin(Math.PI * centre) / (Math.PI * width);
    private readonly double cos = Math.Cos(Math.PI * centre) / (Math.PI * width);

    /// <summary>Its power and that power's slopes, at the frequency of one of a periodogram's phasors.</summary>
    [MethodImpl(Simd.Inline)]
    public (double Power, double ByCentre, double ByLogWidth) At((double Sin, double Cos) phasor)
    {
        var (own, mirror) = (Lorentzian(phasor, 1), Lorentzian(phasor, -1));
        if (kind == SkirtKind.Resonant)
        {
            // Dividing by the width keeps the top near the height, which the mirror's tail would pull down.
            var power = height * own.Value * mirror.Value / (10 * width * width);
            return (power, power * (own.ByCentre + mirror.ByCentre), power * (own.ByWidth + mirror.ByWidth - 2));
        }

        var (near, far) = (height * own.Value * own.Value, height * mirror.Value * mirror.Value);
        return (
            near + far,
            2 * (near * own.ByCentre + far * mirror.ByCentre),
            2 * (near * own.ByWidth + far * mirror.ByWidth)
        );
    }

    /// <summary>With the slopes of its logarithm, by the centre and by the logarithm of the width.</summary>
    [MethodImpl(Simd.Inline)]
    private (double Value, double ByCentre, double ByWidth) Lorentzian((double Sin, double Cos) phasor, int side)
    {
        var distance = phasor.Sin * cos - side * phasor.Cos * sin;
        var value = 1 / (1 + distance * distance);
        var fall = 2 * value * distance;
        return (value, fall * Math.PI * (side * phasor.Cos * cos + phasor.Sin * sin), fall * distance);
    }
}

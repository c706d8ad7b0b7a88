namespace HrvTools.Synthesis;

/// <summary>
/// One bump of a beat: a raised cosine, timed in an adult's seconds from the beat. It ends, so it cannot move the peak.
/// </summary>
/// <param name="Height">Of its top.</param>
/// <param name="Top">When it peaks.</param>
/// <param name="Rise">How long before that it starts.</param>
/// <param name="Fall">How long after that it ends.</param>
/// <param name="Yields">Whether it shortens to make room for a near neighbour.</param>
internal readonly record struct Wave(double Height, double Top, double Rise, double Fall, bool Yields = false)
{
    public double At(double time)
    {
        var phase = (time - Top) / (time < Top ? Rise : Fall);
        return Math.Abs(phase) < 1 ? Height * (1 + Math.Cos(Math.PI * phase)) / 2 : 0;
    }
}

internal static class BeatShapes
{
    /// <summary>No wave lies further from its beat.</summary>
    public const double Reach = 0.6;

    private static readonly Wave[] Sinus =
    [
        new(0.12, -0.16, 0.055, 0.055, Yields: true),
        new(-0.1, -0.03, 0.018, 0.018),
        new(1, 0, 0.026, 0.026),
        new(-0.22, 0.03, 0.02, 0.022),
        new(0.28, 0.27, 0.13, 0.09, Yields: true),
    ];

    private static readonly Wave[] Ventricular =
    [
        new(1.3, 0, 0.07, 0.07),
        new(-0.45, 0.08, 0.045, 0.05),
        new(-0.45, 0.28, 0.15, 0.12, Yields: true),
    ];

    private static readonly Wave[] Pulse =
    [
        new(1, 0, 0.15, 0.3, Yields: true),
        new(0.35, 0.3, 0.16, 0.3, Yields: true),
    ];

    private static readonly Wave[] WeakPulse = Array.ConvertAll(Pulse, wave =>
        wave with
        {
            Height = 0.6 * wave.Height,
        }
    );

    public static Wave[] Of(SignalKind signal, char label) =>
        (signal, label) switch
        {
            (SignalKind.Ppg, 'V' or 'E' or 'r') => WeakPulse,
            (SignalKind.Ppg, _) => Pulse,
            (_, 'V' or 'E' or 'r') => Ventricular,
            _ => Sinus,
        };
}

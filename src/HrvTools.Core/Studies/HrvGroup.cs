namespace HrvTools;

public enum HrvGroup
{
    TimeDomain,
    Spectrum,
    Poincare,
    Entropy,
    Dfa,
    AlphaC,
    Mfdfa,
    Nonlinearity,
    Ardi,

    Threshold,
    Breathing,
    Turbulence,
    Recurrence,
    Attractor,
    Fractal,
    Embedding,
}

namespace HrvTools;

public enum CurveKind
{
    Tachogram,
    Kpss,
    Sdfdinn,
    Fluctuation,
    Hq,
    Tau,
    Singularity,
    Dvv,
    DvvScatter,
    ArdiOrder,
    Histogram,
    Spectrum,
    LongTermSpectrum,
    Poincare,
    MultiscaleEntropy,
    Dfa,

    Threshold,
    Breathing,
    Spectrogram,
    Turbulence,
    Recurrence,
    CorrelationSum,
    Divergence,
    Multiscale,
    Fractal,
    MutualInformation,
    FalseNeighbours,
}

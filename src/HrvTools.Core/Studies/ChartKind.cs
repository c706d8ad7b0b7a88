namespace HrvTools;

public enum ChartKind
{
    Auto,
    Tachogram,
    Kpss,
    Histogram,
    Sdfdinn,
    Fluctuation,
    Hq,
    Tau,
    Singularity,
    Dvv,
    DvvScatter,
    ArdiOrder,
    Spectrum,
    LogSpectrum,
    Poincare,
    Dfa,
    MultiscaleEntropy,
    BoxPlot,
    Change,
    Trend,

    Strip,

    Threshold,
    Breathing,
    Spectrogram,
    Turbulence,
    Recurrence,
    CorrelationSum,
    Divergence,
}

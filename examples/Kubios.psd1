# Makes Measure-Hrv and Export-HrvReport follow Kubios: Measure-Hrv rest.txt -Setting examples/Kubios.psd1
# If the Kubios report names a detrending method, first pipe through Convert-RRSeries -Detrend -Convention Kubios.
# docs/validation.md lists what still differs.
@{
    # HeartRateBeats is the report's "Min/Max HR as average of", and PnnThreshold its "Threshold for NNxx/pNNxx".
    TimeDomain = @{ Convention = 'Kubios'; HeartRateBeats = 1; PnnThreshold = 50 }
    Spectrum   = @{
        Method             = 'Welch'
        VlfBand            = 0, 0.04
        LfBand             = 0.04, 0.15
        HfBand             = 0.15, 0.4
        Window             = 300
        Overlap            = 50
        ResampleRate       = 4
        NoSplineCorrection = $true
    }
    Entropy    = @{ Dimension = 2; Tolerance = 0.2 }
    Dfa        = @{ ShortRange = 4, 12; LongRange = 13, 64 }
}

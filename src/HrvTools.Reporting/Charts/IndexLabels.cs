using HrvTools.Reporting.Drawing;
using HrvTools.Studies;

namespace HrvTools.Reporting.Charts;

/// <summary>The names that a paper gives the indices. Any other column keeps its own name.</summary>
internal static class IndexLabels
{
    private static readonly Dictionary<string, string> Labels = new(StringComparer.OrdinalIgnoreCase)
    {
        ["MeanRR"] = "Mean RR",
        ["MeanHR"] = "Mean HR",
        ["MinHR"] = "Minimum HR",
        ["MaxHR"] = "Maximum HR",
        ["Sdnn"] = "SDNN",
        ["Rmssd"] = "RMSSD",
        ["LnRmssd"] = "ln RMSSD",
        ["Sdsd"] = "SDSD",
        ["Nn50"] = "NN50",
        ["Pnn50"] = "pNN50",
        ["PnnX"] = "pNNx",
        ["Sdann"] = "SDANN",
        ["SdnnIndex"] = "SDNN index",
        ["TriangularIndex"] = "Triangular index",
        ["Tinn"] = "TINN",
        ["StressIndex"] = "Stress index",
        ["SqrtStressIndex"] = "√Stress index",
        ["DecelerationCapacity"] = "Deceleration capacity",
        ["AccelerationCapacity"] = "Acceleration capacity",
        ["Pip"] = "PIP",
        ["Ials"] = "IALS",
        ["Pss"] = "PSS",
        ["Pas"] = "PAS",
        ["DurationSeconds"] = "Duration",
        ["PnsIndex"] = "PNS index",
        ["SnsIndex"] = "SNS index",
        ["Ulf"] = "ULF",
        ["Vlf"] = "VLF",
        ["Lf"] = "LF",
        ["Hf"] = "HF",
        ["LfHf"] = "LF/HF",
        ["LnLf"] = "ln LF",
        ["LnHf"] = "ln HF",
        ["LfNu"] = "Normalised LF",
        ["HfNu"] = "Normalised HF",
        ["TotalPower"] = "Total power",
        ["VlfPercent"] = "VLF share",
        ["LfPercent"] = "LF share",
        ["HfPercent"] = "HF share",
        ["VlfPeak"] = "VLF peak",
        ["LfPeak"] = "LF peak",
        ["HfPeak"] = "HF peak",
        ["SpectralSlope"] = "Spectral slope",
        ["SpectralIntercept"] = "Spectral intercept",
        ["SpectralSlopeRSquared"] = "R² of the slope",
        ["CoveragePercent"] = "Coverage",
        ["Sd1"] = "SD1",
        ["Sd2"] = "SD2",
        ["Sd1Sd2"] = "SD1/SD2",
        ["GuzikIndex"] = "Guzik's index",
        ["PortaIndex"] = "Porta's index",
        ["SampEn"] = "SampEn",
        ["ApEn"] = "ApEn",
        ["MultiscaleIndex"] = "Multiscale index",
        ["DfaAlpha1"] = "DFA α1",
        ["DfaAlpha2"] = "DFA α2",
        ["DfaAlpha1RSquared"] = "R² of α1",
        ["DfaAlpha2RSquared"] = "R² of α2",
        ["AlphaC"] = "αc",
        ["AlphaCStandardError"] = "Standard error of αc",
        ["Hurst"] = "Hurst exponent",
        ["SdfdinnMin"] = "Least SDFDINN",
        ["MonofractalMisfit"] = "Monofractal misfit",
        ["H2"] = "h(2)",
        ["HolderPeak"] = "Hölder peak",
        ["HolderWidth"] = "Hölder width",
        ["HolderAsymmetry"] = "Hölder asymmetry",
        ["MinRSquared"] = "Least R²",
        ["FlatBoxes"] = "Flat boxes",
        ["MaxF"] = "Maximum of f(α)",
        ["IsNonlinear"] = "Nonlinear",
        ["DvvPValue"] = "DVV p-value",
        ["DvvRmsError"] = "DVV RMS error",
        ["MinTargetVariance"] = "Least target variance",
        ["RobustTargetVariance"] = "Robust target variance",
        ["Ardi"] = "ARDI",
        ["MedianOrder"] = "Median order",
        ["ConstantSegments"] = "Constant segments",
        ["AerobicHR"] = "Aerobic threshold",
        ["AnaerobicHR"] = "Anaerobic threshold",
        ["RampStartHR"] = "HR at the start",
        ["RampPeakHR"] = "Peak HR",
        ["BreathingRate"] = "Breathing rate",
        ["Rsa"] = "RSA",
        ["BreathingClarity"] = "Breathing clarity",
        ["TurbulenceOnset"] = "Turbulence onset",
        ["TurbulenceSlope"] = "Turbulence slope",
        ["EctopicBeats"] = "Ectopic beats",
        ["VentricularBeats"] = "Ventricular beats",
    };

    public static string Of(string column) => Labels.TryGetValue(column, out var label) ? label : column;

    /// <summary>An index in ms takes the unit of a series that was converted.</summary>
    public static string WithUnit(string column, RRSeries? series = null)
    {
        var unit = Analysis.FindIndex(column)?.Index?.Unit ?? "";
        unit = unit == "ms" && series is not null ? series.UnitName : unit;
        return Chart.WithUnit(Of(column), unit.Replace('(', ' ').Replace(")", ""));
    }
}

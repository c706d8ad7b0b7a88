namespace HrvTools;

public enum RRFormat
{
    Auto,
    Text,
    HrvTools,
    Xlsx,
    PolarHrm,
    PolarFlow,
    PolarSensorLogger,
    HrvLogger,
    Empatica,
    Fit,
    Suunto,
    Sdf,
    AppleHealth,
    Kubios,
    Zephyr,
    Wfdb,
    Edf,
    Biopac,
    Ishne,
    AppleEcg,
}

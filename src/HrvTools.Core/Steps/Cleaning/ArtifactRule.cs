namespace HrvTools;

public enum ArtifactRule
{
    Adaptive,
    Range,
    PercentChange,
}

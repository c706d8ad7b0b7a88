namespace HrvTools.Steps.Cleaning;

internal sealed record RepairOptions(
    DetectionOptions Detection,
    RepairMethod Method = RepairMethod.Correct,
    int MaxMissed = RepairOptions.DefaultMaxMissed
)
{
    public const int DefaultMaxMissed = 4;
}

using System.Diagnostics.CodeAnalysis;

namespace HrvTools;

[SuppressMessage("Naming", "CA1720", Justification = "Long and Short are what the field calls these intervals.")]
public enum ArtifactKind
{
    Ectopic,
    Missed,
    Extra,
    Long,
    Short,
}

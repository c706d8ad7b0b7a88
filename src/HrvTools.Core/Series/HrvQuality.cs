namespace HrvTools;

/// <summary>How far the beats of a series can be relied on.</summary>
public enum HrvQuality
{
    Good,
    Fair,
    Poor,
}

namespace HrvTools;

/// <summary>How Merge-HrvResult makes one value of several.</summary>
public enum MergeStatistic
{
    Mean,
    Median,
}

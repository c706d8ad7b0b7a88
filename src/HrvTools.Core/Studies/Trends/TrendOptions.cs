namespace HrvTools.Studies.Trends;

/// <param name="Days">The calendar days of the baseline, which end with a reading's own.</param>
/// <param name="RangeDays">The calendar days of the normal range, which end the day before a reading.</param>
/// <param name="Deviations">How many standard deviations the range reaches to either side.</param>
internal sealed record TrendOptions(int Days = 7, int RangeDays = 60, double Deviations = 1)
{
    /// <summary>The days with a value that a range needs.</summary>
    public const int FewestRangeDays = 7;

    public string[] GroupBy { get; init; } = [];

    public string? DateProperty { get; init; }

    /// <summary>The days with a value that a baseline needs: three, unless it is so short that half will do.</summary>
    public int FewestBaselineDays => Math.Min(3, (Days + 1) / 2);
}

namespace HrvTools.Series;

/// <summary>A named stretch of a recording. With neither an end nor a length, it lasts until the next one.</summary>
internal sealed record StudyEvent(string Name, Moment? Start, Moment? End = null, double? Seconds = null)
{
    /// <summary>What stands in its column Date, if that is no date or can be read in two ways.</summary>
    public string? UnreadDate { get; init; }

    public TagSet Tags { get; init; } = TagSet.Empty;
}

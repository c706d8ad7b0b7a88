namespace HrvTools.Series;

/// <summary>A named stretch of a recording. With neither an end nor a length, it lasts until the next one.</summary>
internal sealed record StudyEvent(string Name, Moment? Start, Moment? End = null, double? Seconds = null)
{
    public TagSet Tags { get; init; } = TagSet.Empty;
}

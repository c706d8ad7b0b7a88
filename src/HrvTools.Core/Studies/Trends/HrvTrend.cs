using HrvTools.Series.Notes;
using HrvTools.Studies.Trends;

namespace HrvTools;

/// <summary>One reading beside the baseline and the normal range that held when it was taken.</summary>
public sealed class HrvTrend
{
    internal static readonly string[] DrawnColumns =
    [
        nameof(Property),
        nameof(StartTime),
        nameof(Value),
        nameof(Baseline),
        nameof(Low),
        nameof(High),
    ];

    private readonly TrendOptions options;

    internal HrvTrend(TrendOptions options) => this.options = options;

    /// <summary>The name of the recording.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The row's values of the -GroupBy properties, or null without them.</summary>
    public string? Group { get; internal init; }

    /// <summary>The index that is followed.</summary>
    public string Property { get; internal init; } = "";

    /// <summary>When the reading was taken.</summary>
    public DateTime StartTime { get; internal init; }

    /// <summary>The reading's own value.</summary>
    public double? Value { get; internal init; }

    /// <summary>The mean of the daily values of the last Days days, up to and with this reading.</summary>
    public double? Baseline { get; internal init; }

    /// <summary>The lower end of the normal range.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of the normal range.</summary>
    public double? High { get; internal init; }

    /// <summary>Whether the value lies outside the normal range.</summary>
    public bool? Outside => IsOutside(Value);

    /// <summary>Whether the baseline lies outside the normal range.</summary>
    public bool? BaselineOutside => IsOutside(Baseline);

    /// <summary>How many of the baseline's days have a value.</summary>
    public int BaselineN { get; internal init; }

    /// <summary>How many of the range's days have a value.</summary>
    public int RangeN { get; internal init; }

    /// <summary>The calendar days of the baseline.</summary>
    public int Days => options.Days;

    /// <summary>The calendar days of the normal range.</summary>
    public int RangeDays => options.RangeDays;

    /// <summary>The standard deviations that the range reaches to either side of its mean.</summary>
    public double Deviations => options.Deviations;

    /// <summary>The Quality of the input row, if it has one.</summary>
    public HrvQuality? Quality { get; internal init; }

    /// <summary>What may make it wrong: the notes of the input row, and those on its group.</summary>
    public string Notes { get; internal init; } = "";

    /// <summary>The recordings behind it, which no exporter may replace.</summary>
    internal IEnumerable<string> Files { get; set; } = [];

    internal NoteList OwnNotes { get; init; } = [];

    /// <summary>The notes of the trend itself, with the reason for each null.</summary>
    public IReadOnlyList<HrvNote> GetNotes() => HrvNote.Of(OwnNotes);

    public override string ToString() => Name;

    private bool? IsOutside(double? value) => value is null || Low is null ? null : value < Low || value > High;
}

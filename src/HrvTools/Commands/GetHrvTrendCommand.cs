using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies.Trends;

namespace HrvTools.Commands;

/// <summary>Follows an index over days, with a rolling baseline and a normal range.</summary>
/// <remarks>
/// <para>Takes any rows: results, rows with columns of your own, or rows read back by Import-Csv in any culture. It
/// gives one row a recording, by group and then by time. Export-HrvPlot draws them.</para>
/// <para>A day's value is the mean of its readings. The baseline is the mean of the last 7 calendar days, up to and
/// with the reading. The normal range is the mean of the 60 days before, plus and minus one standard deviation. No
/// later reading is used, and a missing day is not filled in.</para>
/// </remarks>
/// <example>
/// <code>1..30 | ForEach-Object { New-RRSeries -Beats 120 -Seed $_ -Tag @{ Date = "2026-03-$_" } } |
/// Get-HrvTimeDomain | Get-HrvTrend LnRmssd | Export-HrvPlot trend.svg</code>
/// A month of made mornings, drawn with their baseline and range.
/// </example>
/// <example>
/// <code>1..30 | ForEach-Object { [pscustomobject]@{ Morning = "2026-03-$_"; Sleep = 6 + $_ % 3 } } |
/// Get-HrvTrend Sleep -DateProperty Morning -Days 5 | Where-Object Outside</code>
/// The unusual days of a diary.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvTrend")]
[OutputType(typeof(HrvTrend))]
public sealed class GetHrvTrendCommand : RowCmdlet
{
    private const int MostDays = 36500;

    private static readonly TrendOptions Defaults = new();

    /// <summary>The properties to follow.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[] Property { get; set; } = [];

    /// <summary>The calendar days of the baseline, which end with the reading's own.</summary>
    [Parameter]
    [ValidateRange(1, MostDays)]
    public int Days { get; set; } = Defaults.Days;

    /// <summary>The calendar days of the normal range, which end the day before the reading.</summary>
    [Parameter]
    [ValidateRange(TrendOptions.FewestRangeDays, MostDays)]
    public int RangeDays { get; set; } = Defaults.RangeDays;

    /// <summary>How many standard deviations the normal range reaches to either side of its mean.</summary>
    [Parameter]
    public double Deviations { get; set; } = Defaults.Deviations;

    /// <summary>The properties, such as the subject, whose values each get a trend of their own.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    [Alias("By")]
    public string[]? GroupBy { get; set; }

    /// <summary>
    /// The tag or column that dates a row whose StartTime is empty. The default is the first of Date, Day, ReadingStart
    /// and TagStartTime that holds a date.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string? DateProperty { get; set; }

    private protected override void Prepare() =>
        HrvException.RequireParameter(Deviations is > 0 and <= 10, "-Deviations must be above 0 and at most 10.");

    private protected override void Conclude()
    {
        Input.Require("follow", [DateProperty, .. GroupBy ?? []]);

        var options = new TrendOptions(Days, RangeDays, Deviations)
        {
            GroupBy = GroupBy ?? [],
            DateProperty = DateProperty,
        };

        foreach (var property in Property.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            Enqueue(property, null, job => Follow(Input.Spelled(property), options, job));
        }
    }

    private void Follow(string property, TrendOptions options, Job job)
    {
        var notes = new NoteList();
        var trend = RollingTrend.Of(Input, property, options, notes, job.Workers);
        job.Tell(notes);
        var files = Input.Files;
        foreach (var row in trend)
        {
            row.Files = files;
            job.Emit(row);
        }
    }
}

using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>A column as the first rows of its table show it.</summary>
internal sealed class TableColumn
{
    private readonly NumberStyle style;

    public TableColumn(int index, ColumnName name, string[] cells, ImportOptions options)
    {
        Index = index;
        Name = name;
        Cells = cells;
        style = new(cells, options.Unit, options.DecimalSeparator, name.Seconds == 1e-3);
        HoldsClockTimes = cells.Take(50).Count(TimeText.IsTime) * 2 > Math.Min(50, cells.Length);
        var clock = new TimeText();
        Values = Array.ConvertAll(cells, cell => TryParse(cell.AsSpan(), clock, out var value) ? value : double.NaN);
        Numbers = Array.FindAll(Values, Portable.IsFinite);
        Steps = Sample.Steps(Numbers);
        Role = IsBelied(name.Role) ? (name.MentionsIntervals ? ColumnRole.Interval : ColumnRole.Unknown) : name.Role;
        UsualCell =
            Role == ColumnRole.Unreliable
                ? cells.GroupBy(cell => cell).FirstOrDefault(same => same.Count() * 2 > cells.Length)?.Key
                : null;
    }

    public int Index { get; }

    public ColumnName Name { get; }

    /// <summary>What the header says, unless the values show otherwise.</summary>
    public ColumnRole Role { get; }

    public string[] Cells { get; }

    /// <summary>In a column of flags, the cell that most rows have, if there is one.</summary>
    public string? UsualCell { get; }

    /// <summary>One a row, NaN where there is no number.</summary>
    public double[] Values { get; }

    public double[] Numbers { get; }

    public double[] Steps { get; }

    public bool HoldsClockTimes { get; }

    public bool IsNumeric =>
        Numbers.Length > 0 && Numbers.Length * 2 >= Cells.Count(cell => !NumberText.IsMissing(cell.AsSpan()));

    public bool Counts => !HoldsClockTimes && Steps.Length > 1 && Numbers[0] is 0 or 1 && Steps.All(step => step == 1);

    /// <summary>Whether it numbers the beats, some of which may have been deleted since.</summary>
    public bool NumbersRows => Role == ColumnRole.Index && StepsByOne;

    /// <summary>Whether it says whose recording each row is from.</summary>
    public bool NamesSubjects => Name.MentionsSubjects && Cells.Distinct().Count() * 5 <= Cells.Length;

    /// <summary>Whether it runs like a clock, which may repeat a time or slip back now and then.</summary>
    public bool Rises =>
        Steps.Length > 0
        && Numbers[^1] > Numbers[0]
        && Steps.Count(step => step < 0) <= Steps.Length / (HoldsClockTimes ? 4 : 20)
        && (HoldsClockTimes || Steps.Count(step => step > 0) * 4 > Steps.Length);

    public bool HoldsWholeNumbers => !HoldsClockTimes && Array.TrueForAll(Numbers, value => value == Math.Floor(value));

    /// <summary>Nearly all, since a total may stand under them.</summary>
    public bool HoldsSmallCodes =>
        Numbers.Count(value => value is >= 0 and <= 9 && value == Math.Floor(value)) >= 0.9 * Numbers.Length;

    /// <summary>
    /// With no header to say so, single letters are beat labels only if most are N: F may be a sex and A a group.
    /// </summary>
    public bool HoldsBeatSymbols =>
        Cells.Count(cell =>
            cell.Length == 1 && (Role == ColumnRole.Label ? BeatMark.BeatLabels : "N").IndexOf(cell[0]) >= 0
        ) * 2
        > Cells.Length;

    /// <summary>Whether nearly every row has a date of its own, with no time of day.</summary>
    public bool HoldsNewDates =>
        Cells.Length > 1
        && !HoldsClockTimes
        && Cells.Take(20).All(TimeText.IsDate)
        && Cells.Distinct().Count() * 2 > Cells.Length;

    /// <summary>
    /// A cell such as 892,882 among whole numbers is more likely two intervals of one packet than a number with
    /// decimals.
    /// </summary>
    public string? DoubledCell
    {
        get
        {
            var split = Array.FindAll(Cells, cell => cell.IndexOf(',') >= 0);
            return
                split.Length * 2 < Cells.Length
                && Array.TrueForAll(split, cell =>
                    cell.Split(',') is [{ Length: >= 3 } left, { Length: >= 3 } right]
                    && NumberText.Parse(left) / NumberText.Parse(right) is > 0.5 and < 2
                )
                ? split.FirstOrDefault()
                : null;
        }
    }

    private bool StepsByOne =>
        !HoldsClockTimes
        && Array.TrueForAll(Steps, step => step >= 1 && step == Math.Floor(step))
        && Steps.Count(step => step == 1) * 2 > Steps.Length;

    public bool TryParse(ReadOnlySpan<char> cell, TimeText clock, out double value) =>
        HoldsClockTimes ? clock.TryNext(cell, out value) : style.TryParse(cell, out value);

    public override string ToString() =>
        Name.Text.Length > 0
            ? Invariant($"{Index + 1} {NumberText.Quote(Name.Text.AsSpan())}")
            : Invariant($"{Index + 1}");

    /// <summary>"RR (artifact corrected)" is no flag, and "RR (no correction)" no running number.</summary>
    private bool IsBelied(ColumnRole role) =>
        Numbers.Length > 2
        && role switch
        {
            ColumnRole.Unreliable or ColumnRole.Offline or ColumnRole.Label => !HoldsSmallCodes,
            ColumnRole.Index when Name.Text.Length == 0 => !StepsByOne,
            ColumnRole.Index or ColumnRole.Time => Name.MentionsIntervals && !HoldsClockTimes && !Rises,
            ColumnRole.HeartRate => ValueColumn.TypicalValue(Numbers) is < 10 or > 750,
            _ => false,
        };
}

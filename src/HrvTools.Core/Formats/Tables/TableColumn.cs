using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>A column as the first rows of its table show it.</summary>
internal sealed class TableColumn
{
    /// <summary>Fewer steps than this may rise or tick evenly by chance.</summary>
    public const int TellingSteps = 10;

    private readonly NumberStyle style;
    private readonly bool hasSampleRate;

    public TableColumn(int index, ColumnName name, string[] cells, ImportOptions options)
    {
        Index = index;
        Name = name;
        Cells = cells;
        style = new(cells, options.Unit, options.DecimalSeparator, name.Seconds == 1e-3);
        hasSampleRate = options.SampleRate is not null;
        HoldsClockTimes = cells.Take(50).Count(DateText.IsTime) * 2 > Math.Min(50, cells.Length);
        var clock = new StampColumn();
        SetValues(Array.ConvertAll(cells, cell => TryParse(cell.AsSpan(), clock, out var value) ? value : double.NaN));
        var fallback = name.MentionsIntervals ? ColumnRole.Interval : ColumnRole.Unknown;
        Role = Numbers.Length > 2 && Belies(name.Role) ? fallback : name.Role;
        if (Role == ColumnRole.Unreliable)
        {
            UsualCell = cells.GroupBy(cell => cell).FirstOrDefault(same => same.Count() * 2 > cells.Length)?.Key;
        }
    }

    public int Index { get; }
    public ColumnName Name { get; }
    public string[] Cells { get; }

    /// <summary>What the header says, unless the values show otherwise.</summary>
    public ColumnRole Role { get; }

    /// <summary>In a column of flags, the cell that most rows have, if there is one.</summary>
    public string? UsualCell { get; }

    /// <summary>One a row, NaN where there is no number.</summary>
    public double[] Values { get; private set; } = [];
    public double[] Numbers { get; private set; } = [];
    public double[] Steps { get; private set; } = [];
    public double TypicalStep { get; private set; }
    public bool HoldsClockTimes { get; }

    public double Typical => ValueColumn.TypicalValue(Numbers);
    public bool IsNumeric =>
        Numbers.Length > 0 && Numbers.Length * 2 >= Cells.Count(cell => !NumberText.IsMissing(cell.AsSpan()));
    public bool IsMostlyFilled => Numbers.Length * 2 > Cells.Length;
    public bool HoldsWholeNumbers => !HoldsClockTimes && Array.TrueForAll(Numbers, IsWhole);
    public bool CountsSamples => Name.SuggestsSamples && HoldsWholeNumbers;
    public bool Counts => !HoldsClockTimes && Numbers is [0 or 1, _, _, ..] && Steps.All(step => step == 1);

    /// <summary>Whether it numbers the beats, some of which may have been deleted since.</summary>
    public bool NumbersRows => Role == ColumnRole.Index && StepsByOne;

    /// <summary>Whether it says whose recording each row is from.</summary>
    public bool NamesSubjects => Name.MentionsSubjects && Cells.Distinct().Count() * 5 <= Cells.Length;

    /// <summary>Whether it runs like a clock, which may repeat a time or slip back now and then.</summary>
    public bool Rises => Steps.Length > 0 && (IsTime ? MovesLikeClock(1) : Numbers[^1] > Numbers[0] && StepsForward);

    /// <summary>Whether it is a clock or a count that runs backwards.</summary>
    public bool RunsBackwards =>
        Steps.Length > 1 && (IsTime ? MovesLikeClock(-1) : Role == ColumnRole.Index && Steps.All(step => step == -1));

    public bool IsClock => Rises && (IsTime || (Role == ColumnRole.Unknown && !Counts));

    /// <summary>Nearly all, since a total may stand under them.</summary>
    public bool HoldsSmallCodes =>
        Numbers.Count(value => value is >= 0 and <= 9 && IsWhole(value)) >= 0.9 * Numbers.Length;

    /// <summary>Whether it is headed as labels, but 0 cannot mean normal.</summary>
    public bool HoldsOtherCodes =>
        Role == ColumnRole.Label && IsNumeric && Numbers.Count(code => code == 0) * 2 < Numbers.Length;

    /// <summary>Whether it could be something measured at each row, rather than a time, a code or a setting.</summary>
    public bool MayBeMeasured =>
        !(Rises || HoldsSmallCodes) && (Role == ColumnRole.Other || !Sample.IsConstant(Numbers));

    /// <summary>
    /// A title such as "ECG study" may stand over intervals; a bare name or a negative value does not.
    /// </summary>
    public bool IsWaveform =>
        this is { Role: ColumnRole.Waveform, IsNumeric: true }
        && (Numbers.Min() <= 0 || !Name.Bare.Any(char.IsWhiteSpace));

    /// <summary>Whether nearly every row has a date of its own, with no time of day.</summary>
    public bool HoldsNewDates =>
        Cells.Take(20).All(DateText.IsDate) && Cells.Distinct().Count() * 2 > Math.Max(2, Cells.Length);

    /// <summary>
    /// Beat times rise by steps as long as a beat, in s or ms. Whole numbers a few apart are a ramp of intervals.
    /// </summary>
    public bool HoldsBeatTimes
    {
        get
        {
            if (!Rises || Counts || NumbersRows)
            {
                return false;
            }

            var step = TypicalStep * Math.Max(1, Name.Seconds ?? 1);
            var outgrowsIntervals = IsTime || Numbers[^1] > Math.Min(3 * Numbers[0], step < 10 ? 3 : 3000);
            var isUneven = !HoldsWholeNumbers && (Numbers[0] < 10 || !Sample.IsConstant(Steps));
            var inSeconds = step is >= 0.05 and <= 3 && (Role == ColumnRole.Time || isUneven);
            return outgrowsIntervals && (inSeconds || step is >= 60 and <= 3000 || hasSampleRate);
        }
    }

    private bool IsTime => HoldsClockTimes || Role == ColumnRole.Time;

    private bool StepsForward =>
        Steps.Count(step => step < 0) <= Steps.Length / 20 && Steps.Count(step => step > 0) * 4 > Steps.Length;

    private bool StepsByOne =>
        !HoldsClockTimes
        && Steps.All(step => step >= 1 && IsWhole(step))
        && Steps.Count(step => step == 1) * 2 > Steps.Length;

    /// <summary>The same column, as other rows show it.</summary>
    public TableColumn With(double[] values)
    {
        var copy = (TableColumn)MemberwiseClone();
        copy.SetValues(values);
        return copy;
    }

    public bool IsHeaded(string text) => Name.Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the other column is this one's heart rate.</summary>
    public bool Mirrors(TableColumn rates)
    {
        int Agreeing(double minute) =>
            Values.Where((value, row) => Math.Abs(value * rates.Values[row] / minute - 1) < 0.2).Count();
        return Math.Max(Agreeing(60000), Agreeing(60)) * 10 > Numbers.Length * 7;
    }

    public bool TryParse(ReadOnlySpan<char> cell, StampColumn clock, out double value) =>
        HoldsClockTimes ? clock.TryNext(cell, out value) : style.TryParse(cell, out value);

    public override string ToString() =>
        Name.Text.Length > 0
            ? Invariant($"{Index + 1} {NumberText.Quote(Name.Text.AsSpan())}")
            : Invariant($"{Index + 1}");

    private void SetValues(double[] values)
    {
        Values = values;
        Numbers = Array.FindAll(values, Portable.IsFinite);
        Steps = Sample.Steps(Numbers);
        TypicalStep = ValueColumn.TypicalValue(Steps);
    }

    private bool MovesLikeClock(int direction)
    {
        var onward = Steps.Count(step => step * direction > 0);
        var back = Steps.Count(step => step * direction < 0);
        return onward > 2 * back && (HoldsClockTimes || onward * 4 > Steps.Length);
    }

    private static bool IsWhole(double value) => value == Math.Floor(value);

    /// <summary>"RR (artifact corrected)" is no flag, and "RR (no correction)" no running number.</summary>
    private bool Belies(ColumnRole role) =>
        role switch
        {
            ColumnRole.Unreliable or ColumnRole.Offline or ColumnRole.Label => !HoldsSmallCodes,
            ColumnRole.Index when Name.Text.Length == 0 => !StepsByOne,
            ColumnRole.Index or ColumnRole.Time => Name.MentionsIntervals && !HoldsClockTimes && !Rises,
            ColumnRole.HeartRate => Typical is < 10 or > 750,
            _ => false,
        };
}

using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Signals;

/// <summary>From the best clock to the worst.</summary>
internal enum TimeKind
{
    Number,
    ClockTime,
    Counter,
}

/// <summary>A column that times or counts the rows, and so is no channel.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Name">Its header.</param>
/// <param name="Kind">How it is written.</param>
/// <param name="FirstCell">Its first value, as written.</param>
internal sealed record TimeColumn(int Index, string Name, TimeKind Kind, string FirstCell)
{
    private const double LeastUsualRate = 20;

    private static readonly double[] UsualUnits = [1, 1e-3, 1e-6, 1e-9];

    /// <summary>False for a date that stands still, or a counter that starts over.</summary>
    public bool Runs { get; private init; } = true;

    /// <summary>Its unit in seconds, if its header or its being a Unix time tells.</summary>
    public double? KnownUnit { get; init; }

    public static bool IsUnixTime(double seconds) => seconds is > 9e8 and < 4e9;

    /// <summary>Null for any other column. One that no name gives away must stand before the channels.</summary>
    public static TimeColumn? Of(int index, string name, string unit, List<string> cells, bool leads)
    {
        if (cells.Take(20).Count(DateText.IsTime) * 2 > Math.Min(20, cells.Count))
        {
            return new(index, name, TimeKind.ClockTime, cells[0]) { KnownUnit = 1 };
        }

        double[] values = [.. cells.Select(NumberText.Parse).OfType<double>()];
        if (values.Length < 2 || values.Length * 2 < cells.Count || ChannelNames.KindOf(name) != SignalKind.Auto)
        {
            return null;
        }

        var header = ColumnName.Parse($"{name} ({unit})");
        var steps = Sample.Steps(values);
        var falls = steps.Count(step => step < 0);
        var isNamed = header.Role == ColumnRole.Time || (header.Role == ColumnRole.Unknown && header.Seconds > 0);
        var unix = UsualUnits.Where(seconds => IsUnixTime(values[0] * seconds)).Cast<double?>().FirstOrDefault();
        var knownUnit = header.Seconds ?? unix;
        var counts = steps.Count(step => step == 1) > 0.7 * steps.Length;
        var climbs = falls * 10 < steps.Count(step => step > 0) && values[^1] > values[0];
        var hasCounterName = header.Role == ColumnRole.Index || (header.SuggestsSamples && !isNamed);
        if ((counts && knownUnit is null) || (hasCounterName && climbs))
        {
            return new(index, name, TimeKind.Counter, cells[0]) { Runs = falls == 0 };
        }

        // A channel may climb too, but not by hundreds of steps with hardly a fall.
        var looksLikeClock = climbs && (unix is not null || (falls * 100 <= steps.Length && leads));
        var isTime = isNamed ? falls * 3 <= steps.Length : looksLikeClock;
        return isTime ? new(index, name, TimeKind.Number, cells[0]) { KnownUnit = knownUnit } : null;
    }

    /// <summary>
    /// The units lie a thousand apart, so only one gives a rate from 20 to 20,000 Hz. Null for a counter.
    /// </summary>
    public double? UnitFor(double step)
    {
        bool IsUsual(double unit) => 1 / (step * unit) is >= LeastUsualRate and < 1000 * LeastUsualRate;
        return Kind == TimeKind.Counter
            ? null
            : KnownUnit ?? UsualUnits.Where(IsUsual).Cast<double?>().FirstOrDefault();
    }

    public Clock Start()
    {
        var seconds = NumberText.Parse(FirstCell) * KnownUnit ?? 0;
        return IsUnixTime(seconds) ? Clock.AtUnixTime(seconds) : StampColumn.ClockOf(FirstCell);
    }
}

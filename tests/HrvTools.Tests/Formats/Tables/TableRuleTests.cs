using System.Globalization;
using System.Text;
using HrvTools.Formats;
using HrvTools.Formats.Text;
using HrvTools.Numerics;

namespace HrvTools.Tests;

/// <summary>One table for each named rule, which that rule must be the one to answer.</summary>
public class TableRuleTests
{
    private static readonly double[] RR = Noise(60, quantum: 2);

    public static TheoryData<string, string, string> Readable =>
        new()
        {
            { "SepLine", "sep=:\nNote:RR", "a:{0}" },
            { "Tab", "Time\tRR", "{2}\t{0}" },
            { "SemicolonOrBar", "Time|RR", "{2}|{0}" },
            { "NoPartingComma", "", "{0}" },
            { "CommasInHeader", "Time,RR", "{2},{0}" },
            { "Comma", "Beat,RR", "{1},{0}" },
            { "NotPairsOfDigits", "", "{2},{0}" },
            { "TwoKnownNames", "RR,Flag", "{0},0" },
            { "LeadingZeros", "", "{0},00" },
            { "RelatedColumns", "", "{1},{0}" },
            { "CommentOrTime", "# 812", "{0}" },
            { "Header", "RR 5", "{0}" },
            { "PolarFlowDuration", "duration,offline", "{0},false" },
            { "NamedByHeader", "Other;RR", "{3};{0}" },
            { "BesideHeartRate", "HR;x", "{5};{0}" },
            { "OnlyCandidate", "Beat;x", "{1};{0}" },
            { "HiddenBesideBeatTimes", "Time;Quality", "{2};{0}" },
            { "BeatTimes", "0", "{2}" },
            { "LoneColumn", "Pressure", "{0}" },
            { "KnownUnitOfTime", "Time;RR", "{2};{0}" },
            { "UnitOfClock", "", "{2} {4}" },
            { "UnitOfHeader", "RR (s)", "{4}" },
            { "UnitOfMedian", "", "{4}" },
        };

    public static TheoryData<string, string, string, string> Doubtful =>
        new()
        {
            { "UnreadClock", "Time;RR", "1.7E+12;{0}", "could not be read" },
            { "UnknownFlagCodes", "RR;Label", "{0};4", "not read as beat labels" },
            { "CountOfBeats", "Time;RR", "{1};{0}", "count of beats" },
            { "DisagreesInEveryUnit", "Time;RR", "{6}0;{0}", "every unit of time" },
            { "WholeTimesMayBeSamples", "0", "{6}", "-SampleRate" },
            { "TitleMayBeValue", "x812", "{0}", "taken as a title" },
            { "RowOfCounts", "1 msec/sample\nsec;CH40\n;60", "{2};{4}", "counts the samples" },
            { "RepeatedRows", "Time;RR", "{2};{0}\n{2};{0}", "60 rows" },
            { "RowsWithoutBeat", "Time;RR", "{2};{0}\n{2};", "no dropouts" },
        };

    public static TheoryData<string, string, string, HrvError> Refusable =>
        new()
        {
            { "FlagOrTenth", "800,1", "{0},0", HrvError.AmbiguousInput },
            { "NarrowBand", "", "{0},{3}", HrvError.AmbiguousInput },
            { "DigitsUnderHeader", "RR\nabout 800", "{0}", HrvError.NotNumeric },
            { "NearlyData", "0.x;800", "{2};{0}", HrvError.NotNumeric },
            { "ValueWithWord", "855 start", "{0}", HrvError.NotNumeric },
            { "MostlyDigits", "80o", "{0}", HrvError.NotNumeric },
            { "IsSummary", "Rmssd;Sdnn", "{3};{0}", HrvError.NoIntervals },
            { "IsWaveform", "ECG", "-{0}", HrvError.WaveformOnly },
            { "TwoIntervalsInCell", "855,907", "{0}", HrvError.AmbiguousInput },
            { "SmallCodes", "Stage\n1", "2", HrvError.NoIntervals },
            { "RateByTheClock", "Time;HR", "{1};{5}", HrvError.NoIntervals },
            { "SamplesByTheClock", "Time;RR", "{1}0;{0}", HrvError.NoIntervals },
            { "TicksEvenly", "Time", "{1}.5", HrvError.NoIntervals },
            { "StepsAreNoBeats", "Time (s)", "{6}", HrvError.AmbiguousInput },
            { "TimesCountSamples", "R peaks", "{6}", HrvError.AmbiguousInput },
            { "IntervalsCountSamples", "RR (samples)", "{0}", HrvError.AmbiguousInput },
            { "HeldValues", "RR", "{0}\n{0}\n{0}", HrvError.NoIntervals },
            { "RateNeedsConsent", "HR", "{5}", HrvError.AmbiguousInput },
        };

    [Theory]
    [MemberData(nameof(Readable))]
    public void A_rule_reads_its_table(string rule, string head, string row)
    {
        var file = Open(Table(head, row));
        Assert.Equal(RR, TextTableReader.Read(file).ToArray());
        Assert.Contains(rule, file.Rules.Spoken);
        Assert.Empty(file.Notes);
    }

    [Theory]
    [MemberData(nameof(Doubtful))]
    public void A_rule_warns_of_its_table(string rule, string head, string row, string mentioning)
    {
        var file = Open(Table(head, row));
        Assert.Equal(RR, TextTableReader.Read(file).ToArray());
        Assert.Contains(rule, file.Rules.Spoken);
        Assert.Contains(mentioning, Assert.Single(file.Notes).Message);
    }

    [Theory]
    [MemberData(nameof(Refusable))]
    public void A_rule_stops_its_table(string rule, string head, string row, HrvError error)
    {
        var file = Open(Table(head, row));
        Refused(error, () => TextTableReader.Read(file));
        Assert.Contains(rule, file.Rules.Spoken);
    }

    [Theory]
    [InlineData("SignBeforeNotes", "855,start\n907\n841\n850", IntervalUnit.Auto, null, 855)]
    [InlineData("AnySignal", "Beat;x\n1;-5\n2;3\n3;-1", IntervalUnit.None, null, -5)]
    [InlineData("NamedByUser", "a;b\n800;900\n810;870", IntervalUnit.Auto, "b", 900)]
    [InlineData("UnitOfUser", "75\n60\n70", IntervalUnit.Bpm, null, 800)]
    [InlineData("SmallAnimal", "RR\n110\n104\n108", IntervalUnit.Auto, null, 110)]
    [InlineData("FirstValueMayBeCount", "3\n0.8\n0.7\n0.9", IntervalUnit.Auto, null, 3000)]
    public void A_rule_settles_the_first_value(string rule, string text, IntervalUnit unit, string column, double first)
    {
        var file = Open(text, new() { Unit = unit, Column = column });
        Assert.Equal(first, TextTableReader.Read(file).Values[0]);
        Assert.Contains(rule, file.Rules.Spoken);
    }

    private static InputFile Open(string text, ImportOptions options = null) =>
        new("table.txt", () => new MemoryStream(Encoding.UTF8.GetBytes(text)), options ?? new(), [], Workers.One);

    /// <summary>
    /// A row has the interval, its number, its end in s, an unrelated interval, the interval in s, its rate, and its
    /// end in ms.
    /// </summary>
    private static string Table(string head, string row)
    {
        var unrelated = Noise(RR.Length, seed: 2, quantum: 1);
        string Row(double rr, int i)
        {
            var end = RR[..(i + 1)].Sum();
            object[] values = [rr, i + 1, end / 1000, unrelated[i], rr / 1000, Math.Round(60000 / rr), end];
            return string.Format(CultureInfo.InvariantCulture, row, values);
        }

        return string.Join("\n", RR.Select(Row).Prepend(head));
    }
}

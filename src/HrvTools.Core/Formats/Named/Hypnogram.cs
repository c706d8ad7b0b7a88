using System.Text.RegularExpressions;
using HrvTools.Formats.Research;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>
/// The stages of a night, from annotations, a list or a table. Its times are settled for each series.
/// </summary>
internal sealed class Hypnogram
{
    private static readonly string[] AnnotationHeaders = ["Event", "Annotation", "Description", "trial_type"];
    private static readonly string[] StageHeaders =
    [
        "Stage",
        "SleepStage",
        "Stages",
        "Hypnogram",
        "Score",
        .. AnnotationHeaders,
    ];

    /// <summary>Those of rodents, and of people.</summary>
    private static readonly double[] UsualEpochSeconds = [4, 10, 20, 30, 60];

    // A line of rdann's listing: the time, the sample, the sign of a note, three numbers and the text.
    private static readonly Regex Listed = new(@"^\s*(?<time>[\d:.]+)\s+\d+\s+""\s+\d+\s+\d+\s+\d+\s+(?<stage>\S+)");

    private readonly Func<RRSeries, NoteList, List<StudyEvent>> epochs;

    private Hypnogram(Func<RRSeries, NoteList, List<StudyEvent>> epochs) => this.epochs = epochs;

    /// <summary>Takes the stages among each series' own markers.</summary>
    public static Hypnogram Own { get; } =
        new((series, notes) => Among(series.Source.Markers, series.Clock.Origin, notes));

    public static Hypnogram Read(InputFile file, double epochSeconds)
    {
        if (EdfHeader.Recognises(file))
        {
            return Timed(EdfSignals.Open(file).Info);
        }

        if (!file.IsText && !WorkbookReader.Recognises(file))
        {
            return Timed(WfdbReader.Notes(file));
        }

        var lines = new List<string>();
        using (var text = file.IsText ? file.OpenLines() : null)
        {
            while (lines.Count <= NamedTable.MostRows && text?.MoveNext() == true)
            {
                lines.AddRange(
                    Rows.IsComment(text.Current.Trim()) ? [] : [text.Current.Trim().ToString().Trim('\uFEFF')]
                );
            }
        }

        List<Marker> listed =
        [
            .. from line in lines
            let match = Listed.Match(line)
            where match.Success
            select new Marker(
                match.Groups["stage"].Value,
                match
                    .Groups["time"]
                    .Value.Split(':')
                    .Aggregate(0.0, (sum, part) => 60 * sum + (NumberText.Parse(part) ?? 0))
            ),
        ];
        var (first, last) = (lines.FindIndex(line => line.Length > 0), lines.FindLastIndex(line => line.Length > 0));
        var words =
            first < 0 ? []
            : first == last ? [.. lines[first].Split([' ', ',', ';', '\t'], StringSplitOptions.RemoveEmptyEntries)]
            : lines.GetRange(first, last - first + 1);
        var isDoubleSpaced = words.Where((_, i) => i % 2 == 1).All(word => word.Length == 0);
        words =
        [
            .. words.Where((_, i) => !isDoubleSpaced || i % 2 == 0).Select(word => word.TrimEnd(',', ';').Trim('"')),
        ];
        words =
            words is [var title, ..] && NamedTable.Find([title], StageHeaders) is not null ? [.. words.Skip(1)] : words;
        return listed.Count > 0 ? new((_, notes) => Among(listed, 0, notes))
            : words is [var stage, ..] && SleepStage.Of(stage) is not null ? OfList(words, epochSeconds)
            : OfTable(NamedTableReader.Read(file, StageHeaders), epochSeconds);
    }

    /// <summary>An empty entry is an epoch that was not scored.</summary>
    public static Hypnogram OfList(List<string> stages, double epochSeconds) =>
        OfTable(
            new(
                [StageHeaders[0]],
                [.. stages.Select((stage, i) => new NamedRow(Invariant($"epoch {i + 1}"), [stage]))]
            ),
            epochSeconds
        );

    public static Hypnogram OfTable(NamedTable table, double epochSeconds)
    {
        var (stage, start, number) = (
            table.Require(StageHeaders),
            table.Find([.. EventTable.StartHeaders, "Time"]),
            table.Find("Epoch", "EpochNumber")
        );
        var (end, duration) = (table.Find(EventTable.EndHeaders), table.Find("Duration"));

        // Among timed annotations there may be other events. Anywhere else, a stray row would falsify the night.
        var areAnnotations = start is not null && table.Find(AnnotationHeaders) == stage;
        if (
            !areAnnotations
            && table.Rows.Find(row => row[stage].Length > 0 && SleepStage.Of(row[stage]) is null) is { } odd
        )
        {
            throw odd.Fault(
                $"{NumberText.Quote(odd[stage].AsSpan())} is no stage of sleep. Write W, N1, N2, N3, R or ?."
            );
        }

        int[] others = [.. table.Columns.Except(((int?[])[stage, start, number, end, duration]).OfType<int>())];
        if ((start ?? number ?? duration) is null)
        {
            RefuseUnknownTimes(table, [.. others, .. end is { } last ? [last] : Array.Empty<int>()], epochSeconds);
        }

        var matcher = new RowMatcher(table, others);
        return new(
            (series, notes) =>
            {
                notes.AddRange(matcher.OtherSubject(series));
                var rows = matcher.Match(series).FindAll(row => !areAnnotations || SleepStage.IsNamedBy(row[stage]));
                var written = rows.ConvertAll(row => row[stage]);
                var stages = SleepStage.AllOf(written, notes);
                double Number(NamedRow row) =>
                    NumberText.Parse(row[number]) ?? throw row.Fault("the epoch has no number.");
                double[] numbers = start is null && number is not null ? [.. rows.Select(Number)] : [];
                if (numbers.Length > 2 && duration is null && !Sample.Steps(numbers).Any(step => Math.Abs(step) == 1))
                {
                    throw HrvError.AmbiguousInput.Because(
                        $"Its column '{table.Headers[number!.Value]}' does not count by ones. List every epoch, "
                            + $"or call it Start and write seconds."
                    );
                }

                var firstNumber = numbers.Contains(0) ? 0 : 1;
                var (all, elapsed) = (new List<StudyEvent>(), 0.0);
                foreach (var row in rows)
                {
                    var length =
                        table.Time(row, duration)?.Seconds is > 0 and var given ? given
                        : start is null ? epochSeconds
                        : (double?)null;
                    var from = start is not null
                        ? table.Time(row, start) ?? throw row.Fault("the epoch has no start.")
                        : new(
                            MomentKind.Elapsed,
                            number is null ? elapsed : epochSeconds * (Number(row) - firstNumber)
                        );
                    all.Add(new(stages[all.Count], from, table.Time(row, end), length));
                    elapsed += length ?? 0;
                }

                if ((start ?? duration) is null)
                {
                    DoubtEpoch(all, epochSeconds, series, notes);
                }

                return OnTheirClock(WithLengths(all, written), series, notes);
            }
        );
    }

    public List<StudyEvent> For(RRSeries series, NoteList notes) =>
        epochs(series, notes) is var found && found.Exists(epoch => epoch.Name.Length > 0)
            ? found
            : throw HrvError.EmptySelection.Because("The hypnogram has no stage of sleep for it.");

    /// <summary>A scoring that fills the recording only with another usual epoch was probably made with that.</summary>
    private static void DoubtEpoch(List<StudyEvent> epochs, double epochSeconds, RRSeries series, NoteList notes)
    {
        var count = epochs.Select(epoch => epoch.Start!.Seconds / epochSeconds + 1).DefaultIfEmpty().Max();
        bool Fills(double seconds) => Math.Abs(count * seconds / LengthOf(series) - 1) < 0.01;
        if (!Fills(epochSeconds) && Array.Find(UsualEpochSeconds, Fills) is > 0 and var other)
        {
            notes.Add(
                "Epoch",
                $"The hypnogram's epochs were taken to last {epochSeconds} s, "
                    + $"but would fill the recording at {other} s. Check -Epoch."
            );
        }
    }

    /// <summary>Both files' clocks align them. With no dates, they are taken to lie within half a day.</summary>
    private static Hypnogram Timed(RecordingInfo own) =>
        new(
            (series, notes) =>
            {
                var late = (own.Clock.Start - series.Clock.Local().Start)?.TotalSeconds;
                late ??= (own.Clock.TimeOfDay - series.Clock.Local().TimeOfDay)?.TotalSeconds is { } seconds
                    ? Math.IEEERemainder(seconds, DateText.Day)
                    : null;
                if (late is null && own.Clock.TimeOfDay is not null)
                {
                    notes.Add(
                        "HypnogramStart",
                        "It has no clock, so it was taken to begin with the hypnogram. Import it with -StartTime."
                    );
                }

                return Among(own.Source.Markers, -late ?? 0, notes);
            }
        );

    /// <summary>
    /// Times such as 0:20:00 count from the start if they begin at zero. They are times of day if they pass midnight,
    /// or begin later and about when the recording runs.
    /// </summary>
    private static List<StudyEvent> OnTheirClock(List<StudyEvent> epochs, RRSeries series, NoteList notes)
    {
        const double Hour = 3600;
        if (epochs is not [{ Start: { Kind: MomentKind.ElapsedOrTimeOfDay, Seconds: > 0 and var first } }, ..])
        {
            return epochs;
        }

        var passMidnight = Sample
            .Steps([.. epochs.Select(epoch => epoch.Start!.Seconds)])
            .Any(step => step < -DateText.Day / 2);
        var length = LengthOf(series);
        var late = (first - series.StartTimeOfDay?.TotalSeconds + DateText.Day + Hour) % DateText.Day - Hour;
        var areTimesOfDay = passMidnight || late < length;
        if (!passMidnight && first < length && (areTimesOfDay || late is null))
        {
            notes.Add(
                "TimesOfDay",
                areTimesOfDay
                    ? "The hypnogram's times were read as times of day. If they count from the start, write seconds."
                    : "The hypnogram's times were counted from the start. If they are times of day, give -StartTime."
            );
        }

        return areTimesOfDay
            ? epochs.ConvertAll(one => one with { Start = one.Start!.AsTimeOfDay(), End = one.End?.AsTimeOfDay() })
            : epochs;
    }

    private static double LengthOf(RRSeries series) => series.TimeZero + series.NominalSeconds - series.Clock.Origin;

    /// <summary>Beside stages that are spelled out, a bare number is a trigger.</summary>
    private static List<StudyEvent> Among(IEnumerable<Marker> markers, double zero, NoteList notes)
    {
        var staged = markers.Where(marker => SleepStage.IsNamedBy(marker.Text)).ToList();
        if (staged.Exists(marker => Regex.IsMatch(marker.Text.ToUpperInvariant(), @"STAGE|^N(\d|REM)")))
        {
            staged.RemoveAll(marker => NumberText.Parse(marker.Text) is not null);
        }

        var written = staged.ConvertAll(marker => marker.Text);
        var stages = SleepStage.AllOf(written, notes);
        StudyEvent Epoch(Marker marker, int i) =>
            new(stages[i], new(MomentKind.Elapsed, marker.Start - zero), Seconds: marker.Seconds);
        return WithLengths([.. staged.Select(Epoch)], written);
    }

    /// <summary>A rising column that neither counts the rows nor keeps step with -Epoch holds times.</summary>
    private static void RefuseUnknownTimes(NamedTable table, int[] columns, double epochSeconds)
    {
        foreach (var column in columns)
        {
            var steps = Sample.Steps([.. table.Rows.Select(row => NumberText.Parse(row[column]) ?? double.NaN)]);
            if (steps.Length > 1 && steps.All(step => step > 0) && steps.Any(step => step != 1 && step != epochSeconds))
            {
                throw HrvError.AmbiguousInput.Because(
                    $"Its column '{table.Headers[column]}' seems to hold times. If each stage begins then, "
                        + $"call it Start and write seconds. Otherwise remove it."
                );
            }
        }
    }

    /// <summary>
    /// Where a stage follows itself, every epoch is listed, and lasts the usual step. Otherwise only the changes are.
    /// That goes by what was written, since 3 and 4 are both N3.
    /// </summary>
    private static List<StudyEvent> WithLengths(List<StudyEvent> epochs, List<string> written)
    {
        double[] steps =
        [
            .. Enumerable
                .Range(0, epochs.Count)
                .Skip(1)
                .Where(i => written[i] == written[i - 1])
                .Select(i => epochs[i].Start!.Seconds - epochs[i - 1].Start!.Seconds)
                .Where(step => step > 0),
        ];
        double? usual = 4 * steps.Length > epochs.Count ? Sample.Median(steps) : null;
        return epochs.ConvertAll(epoch => epoch.End is null ? epoch with { Seconds = epoch.Seconds ?? usual } : epoch);
    }
}

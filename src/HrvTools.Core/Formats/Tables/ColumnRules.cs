namespace HrvTools.Formats.Tables;

/// <summary>Finds the column of intervals or beat times, with its clock and flags.</summary>
internal sealed class ColumnRules
{
    private readonly TableColumn[] columns;
    private readonly ImportOptions options;
    private readonly TableColumn? chosen;
    private readonly TableColumn? flag;
    private readonly TableColumn? overrule;
    private readonly TableColumn? clock;
    private readonly TableColumn[] numeric;
    private readonly TableColumn[] named;

    public ColumnRules(TableColumn[] columns, ImportOptions options)
    {
        this.columns = columns;
        this.options = options;
        chosen = options.Column is null ? null : ColumnSearch.Named(columns, options.Column, "-Column");
        (flag, overrule) = FlagSymbols.FindColumns(columns, chosen);
        numeric = Array.FindAll(columns, column => column.IsNumeric && column != flag);
        clock = ColumnSearch.Clock(columns, numeric.Where(column => column != chosen), options);
        named = Array.FindAll(numeric, column => column != clock && column.Role == ColumnRole.Interval);
    }

    public Func<ColumnChoice?>[] All =>
        [
            AnySignal,
            NamedByUser,
            PolarFlowDuration,
            IsSummary,
            NamedByHeader,
            IsWaveform,
            BesideHeartRate,
            OnlyCandidate,
            HiddenBesideBeatTimes,
            BeatTimes,
            LoneColumn,
        ];

    private TableColumn[] Unnamed => Array.FindAll(numeric, column => column != clock && MayHoldIntervals(column));

    private TableColumn? BeatTimeColumn =>
        (options.TimeColumn is null ? Array.Find(numeric, column => column.HoldsBeatTimes) : clock)
        ?? (numeric is [{ Role: ColumnRole.Time, Rises: true } only] ? only : null);

    private TableColumn[] BesideBeatTimes =>
        Array.FindAll(numeric, column => column != BeatTimeColumn && column.MayBeMeasured);

    private ColumnChoice Values(TableColumn column) => new(column, clock, flag, overrule);

    private ColumnChoice Times(TableColumn column) => new(null, column, flag, overrule);

    private ColumnChoice? AnySignal()
    {
        var signals =
            numeric.Length == 1 ? numeric : Array.FindAll(numeric, column => !column.Counts && !column.IsClock);
        return options.Unit == IntervalUnit.None
            ? new(chosen ?? ColumnSearch.TheOnly(signals), null, null, overrule)
            : null;
    }

    private ColumnChoice? NamedByUser() =>
        chosen switch
        {
            null => null,
            { Role: not ColumnRole.Interval, HoldsBeatTimes: true } => Times(chosen),
            _ => Values(chosen),
        };

    private ColumnChoice? PolarFlowDuration()
    {
        var duration = Array.Find(numeric, column => column.IsHeaded("duration"));
        var isPolarFlow = named.Length == 0 && flag?.Role == ColumnRole.Offline;
        return isPolarFlow && duration is not null ? Values(duration) with { Time = null } : null;
    }

    /// <summary>A row a day, or indices on every row, make a summary even if a column is headed RR.</summary>
    private ColumnChoice? IsSummary()
    {
        var indices = Array.FindAll(columns, column =>
            column.Role == ColumnRole.Summary && (named.Length == 0 || column.IsMostlyFilled)
        );
        var hasClock = Array.Exists(columns, column => column.Role == ColumnRole.Time && column.Rises);
        var indicesTell = named.Length == 0 ? indices.Length > 0 : indices.Length > 1 && !hasClock;
        var telling =
            columns.Length > 1 && indicesTell ? indices[0] : Array.Find(columns, column => column.HoldsNewDates);
        return telling is null
            ? null
            : throw NotBeats.Refusal(
                $"It is a summary, with a row a reading (see column {telling}), and holds no intervals."
            );
    }

    private ColumnChoice? NamedByHeader() =>
        (named.Length == 0 ? null : ColumnSearch.TheOnly(named, clock)) switch
        {
            null => null,
            { Steps.Length: >= TableColumn.TellingSteps, HoldsBeatTimes: true } only => Times(only),
            var only => Values(only),
        };

    private ColumnChoice? IsWaveform() =>
        Array.Find(columns, column => column.IsWaveform) is not { } waveform
            ? null
            : throw HrvError.WaveformOnly.Because($"Column {waveform} holds a waveform.");

    /// <summary>Beside a heart rate, an unknown column counts only if it is that rate's intervals.</summary>
    private ColumnChoice? BesideHeartRate()
    {
        var rates = Array.FindAll(numeric, column => column.Role == ColumnRole.HeartRate);
        bool FitsClock(TableColumn column) =>
            clock is not null && ClockFit.Best(column, clock, options)?.IsExact == true;
        var intervals = Array.FindAll(rates.Length == 0 ? [] : Unnamed, column =>
            column.Mirrors(rates[0]) || FitsClock(column)
        );
        return rates.Length == 0 ? null : Values(ColumnSearch.TheOnly(intervals.Length > 0 ? intervals : rates, clock));
    }

    private ColumnChoice? OnlyCandidate() => Unnamed.Length == 0 ? null : Values(ColumnSearch.TheOnly(Unnamed, clock));

    /// <summary>
    /// An odd header may hide the intervals, and the times alone would turn each gap and each late packet into one.
    /// </summary>
    private ColumnChoice? HiddenBesideBeatTimes()
    {
        var beats = BeatTimeColumn;
        bool Fits(TableColumn column) =>
            ClockFit.Best(column, beats!, options) is { IsExact: true } or { Unit: not IntervalUnit.Bpm };
        return beats is not null && Array.Find(BesideBeatTimes, Fits) is { } hidden
            ? Values(hidden) with
            {
                Time = beats,
            }
            : null;
    }

    private ColumnChoice? BeatTimes() =>
        BeatTimeColumn switch
        {
            null => null,
            var beats when BesideBeatTimes.Length == 0 || options.TimeColumn is not null => Times(beats),
            var beats => throw HrvError.AmbiguousInput.Because(
                $"No column holds intervals, and column {beats} may only say when column {BesideBeatTimes[0]} "
                    + $"was sampled. If it holds beat times, name it with -Column.",
                parameter: "Column"
            ),
        };

    /// <summary>A few intervals may rise by chance, and a lone column under a title may have been misjudged.</summary>
    private ColumnChoice LoneColumn() =>
        Array.FindAll(numeric, column => !column.Counts && !column.HoldsClockTimes) is [var only]
            ? Values(only) with
            {
                Time = null,
            }
            : throw NotBeats.Refusal(
                $"No column holds intervals or beat times.",
                "If one does, name it with -Column.",
                parameter: "Column"
            );

    private bool MayHoldIntervals(TableColumn column) =>
        column switch
        {
            { HoldsClockTimes: true } or { Counts: true } => false,
            { Role: ColumnRole.Index } => numeric.Length == 1 && !column.HoldsBeatTimes,
            { Role: ColumnRole.Unknown } => numeric.Length == 1 || !(column.HoldsSmallCodes || column.IsClock),
            _ => false,
        };
}

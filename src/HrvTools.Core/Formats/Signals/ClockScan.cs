using HrvTools.Numerics;

namespace HrvTools.Formats.Signals;

/// <summary>Samples that a jump of the clock passed over, before a row counted from 0.</summary>
internal readonly record struct ClockJump(long Row, int Line, long Missing, bool IsBackward);

/// <summary>
/// Follows a column of stamps in one pass. It parts them into runs at the jumps, and fits one slope to all the runs.
/// </summary>
internal sealed class ClockScan
{
    private const int StampsSampled = 1 << 15;
    private const int RowsToCatchUp = 64;
    private const int MostJumps = 200_000;

    private readonly List<Stamp> waiting = [];
    private readonly List<Run> runs = [];
    private ClockSteps? steps;
    private bool hasSampled;
    private double origin = double.NaN;
    private Stamp last;

    /// <summary>The time from one sample to the next, in the clock's unit. Null if it does not advance.</summary>
    public double? Step { get; private set; }

    /// <summary>The root mean square by which the stamps miss that steady step, or 0 if jitter explains it.</summary>
    public double Wander { get; private set; }

    /// <summary>The longest step that is no jump, in the clock's unit.</summary>
    public double Grain => steps?.Longest ?? 0;

    public void Add(long row, int line, double time)
    {
        origin = double.IsNaN(origin) ? time : origin;
        var stamp = new Stamp(row, line, time - origin);
        if (steps is not null)
        {
            Follow(stamp, steps);
        }
        else if (!hasSampled)
        {
            waiting.Add(stamp);
            if (waiting.Count == StampsSampled)
            {
                Begin();
            }
        }
    }

    public void Finish()
    {
        if (!hasSampled)
        {
            Begin();
        }

        if (steps is null)
        {
            return;
        }

        // A lone odd stamp at the end is a line cut short.
        while (waiting.Count > 1)
        {
            ConfirmJump(steps);
        }

        var rowSquares = runs.Sum(run => run.RowSquares);
        var products = runs.Sum(run => run.Products);
        var step = steps.Mean + products / rowSquares;
        var misses = runs.Sum(run => run.LagSquares) - products * products / rowSquares;
        var wander = Math.Sqrt(Math.Max(0, misses) / runs.Sum(run => run.Count));
        Step = step > 0 && Portable.IsFinite(step) ? step : null;
        Wander = wander > steps.Longest ? wander : 0;
    }

    /// <param name="afterReset">The samples to leave out where the clock runs back, and so cannot tell.</param>
    public List<ClockJump> Jumps(long afterReset)
    {
        var jumps = new List<ClockJump>();
        for (var i = 1; i < runs.Count && Step is { } step; i++)
        {
            double Offset(Run run) => run.MeanLag - (step - steps!.Mean) * run.MeanRow;
            var run = runs[i];
            var lost = steps!.IsSteady ? run.Leap : Offset(run) - Offset(runs[i - 1]);
            if (!steps.IsSteady && run.Leap > 0 && Math.Abs(lost) < steps.Longest / 4)
            {
                // A packet came late, and the next ones made up for it.
                continue;
            }

            var missing = lost > step ? (long)Math.Min(1e13, Math.Round(lost / step)) : 1;
            jumps.Add(new(run.First.Row, run.First.Line, run.Leap < 0 ? afterReset : missing, run.Leap < 0));
        }

        return jumps;
    }

    private void Begin()
    {
        hasSampled = true;

        // Where only some rows have a stamp, their steps span several samples.
        Stamp[] sampled = [.. waiting];
        waiting.Clear();
        if (ClockSteps.Of(Array.ConvertAll(sampled, stamp => stamp.Time)) is { } found)
        {
            var rows = (sampled[^1].Row - sampled[0].Row) / (sampled.Length - 1.0);
            steps = found with { Mean = found.Mean / Math.Round(rows) };
            runs.Add(new(sampled[0], 0));
            last = sampled[0];
            Array.ForEach(sampled, stamp => Follow(stamp, steps));
        }
    }

    /// <summary>A jump waits to be confirmed: a stamp that is merely late is followed by ones that catch up.</summary>
    private void Follow(Stamp stamp, ClockSteps usual)
    {
        var excess = Excess(stamp, usual);
        if (waiting.Count == 0 && Math.Abs(excess + usual.Mean) <= usual.Longest)
        {
            Keep(stamp, usual);
        }
        else if (waiting.Count > 0 && Math.Abs(excess) <= (usual.Longest - usual.Mean) / 2)
        {
            waiting.Clear();
            Keep(stamp, usual);
        }
        else
        {
            waiting.Add(stamp);
            if (waiting.Count > RowsToCatchUp)
            {
                ConfirmJump(usual);
            }
        }
    }

    private void ConfirmJump(ClockSteps usual)
    {
        if (runs.Count > MostJumps)
        {
            throw HrvError.LimitExceeded.AtLine(
                waiting[0].Line,
                "the clock has jumped too often to be that of an evenly sampled waveform."
            );
        }

        Stamp[] after = [.. waiting];
        waiting.Clear();
        runs.Add(new(after[0], Excess(after[0], usual)));
        Keep(after[0], usual);
        foreach (var stamp in after.Skip(1))
        {
            Follow(stamp, usual);
        }
    }

    private double Excess(Stamp stamp, ClockSteps usual) =>
        stamp.Time - last.Time - (stamp.Row - last.Row) * usual.Mean;

    private void Keep(Stamp stamp, ClockSteps usual)
    {
        runs[^1].Add(stamp.Row, stamp.Time - stamp.Row * usual.Mean);
        last = stamp;
    }

    private readonly record struct Stamp(long Row, int Line, double Time);

    /// <summary>
    /// Running sums for a line through the stamps' lag behind the usual step, which keeps them small.
    /// </summary>
    private sealed record Run(Stamp First, double Leap)
    {
        public double Count { get; private set; }

        public double MeanRow { get; private set; }

        public double MeanLag { get; private set; }

        public double RowSquares { get; private set; }

        public double LagSquares { get; private set; }

        public double Products { get; private set; }

        public void Add(double row, double lag)
        {
            var rowOff = row - MeanRow;
            var lagOff = lag - MeanLag;
            Count++;
            MeanRow += rowOff / Count;
            MeanLag += lagOff / Count;
            RowSquares += rowOff * (row - MeanRow);
            LagSquares += lagOff * (lag - MeanLag);
            Products += rowOff * (lag - MeanLag);
        }
    }
}

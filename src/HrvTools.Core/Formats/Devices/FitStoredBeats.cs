using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Devices;

/// <summary>The beat times that a strap stored, from FIT's message 132.</summary>
internal sealed class FitStoredBeats
{
    private const int FractionField = 0;
    private const int Time256Field = 1;
    private const int FullTicksField = 9;
    private const int PackedTicksField = 10;
    private const double TicksPerSecond = 1024;
    private const long TickRange = 1L << 32;
    private const double StampTolerance = 2;
    private const double ClockDrift = 0.001;
    private const double LongestLossSeconds = 30 * 86400;

    // The 12-bit steps wrap at 4 s, so a strap writes a longer pause as a fresh start.
    private const long LongestStep = 4095;

    private readonly BeatList beats = new();
    private long? lastTick;
    private long lastStep;
    private double? clockAt;
    private double seconds;
    private (double Stamp, double Seconds)? anchor;

    public int Beats => beats.Beats;

    /// <summary>The time of the first beat, if a message has a stamp.</summary>
    public double? Start { get; private set; }

    public void Take(FitRecords records)
    {
        var fraction = records.Number(FractionField, 2) / 32768.0 ?? records.Number(Time256Field, 1) / 256.0;
        var stamp = records.OwnTimestamp + (fraction ?? 0);
        for (var slot = 0; slot < records.Bytes(FullTicksField).Length / 4; slot++)
        {
            if (records.Number(FullTicksField, 4, slot) is { } tick)
            {
                // The stamp is a beat's own only where it comes with a single one.
                var isAlone = slot == 0 && records.Number(FullTicksField, 4, 1) is null;
                Add(
                    tick,
                    records.Number(FullTicksField, 4, 1) is null || anchor is null ? stamp : null,
                    isClock: isAlone && stamp is not null && tick % TicksPerSecond == 0
                );
            }
        }

        // Three bytes hold the low 12 bits of two ticks. Unused ones are all ones.
        var packed = records.Bytes(PackedTicksField);
        var unused = 0;
        while (unused < packed.Length && packed[packed.Length - 1 - unused] == 0xFF)
        {
            unused++;
        }

        var slots = packed.Length * 2 / 3 - (unused >= 3 ? unused * 2 / 3 : 0);
        for (var slot = 0; lastTick is not null && slot < slots; slot++)
        {
            var at = slot * 3 / 2;
            var word = packed[at] | (packed[at + 1] << 8);
            var lowBits = word >> (4 * (slot % 2));
            Add(lastTick.Value + ((lowBits - lastTick.Value) & LongestStep), null);
        }
    }

    public RRSeries Build(RecordingInfo info, NoteList notes) => beats.Build(info, notes);

    /// <summary>
    /// A stamped tick that is cut to whole seconds, and out of step, sets the clock and marks no beat.
    /// </summary>
    private void Add(long tick, double? stamp, bool isClock = false)
    {
        // A steady heart may beat on whole seconds, but then does so twice.
        if (clockAt is { } doubted && tick % TicksPerSecond == 0)
        {
            beats.Add(doubted, default);
        }

        // The strap's clock starts anywhere, wraps, and may stand still or start again.
        var step = (tick - (lastTick ?? tick)) & (TickRange - 1);
        isClock &= lastStep > 0 && Math.Abs((double)step / lastStep - 1) > 0.1;
        step -= isClock && TickRange - step <= TicksPerSecond ? TickRange : 0;
        var restarts = step >= TickRange / 2;
        seconds += restarts ? 0 : step / TicksPerSecond;
        var stamped = stamp - anchor?.Stamp ?? 0;
        var lag = stamped - (seconds - anchor?.Seconds ?? 0);
        var lags = lag > StampTolerance + ClockDrift * stamped;
        if (step > LongestStep || lags || isClock)
        {
            beats.LoseSignal("The strap's clock ran on without beats, or started again");
            var isKnown = (lags || restarts) && lag is > 0 and < LongestLossSeconds;
            seconds += isKnown ? Math.Round(lag * TicksPerSecond) / TicksPerSecond : 0;
        }

        if (!isClock && (lastTick is null || step > 0 || lags))
        {
            beats.Add(seconds, default);
        }

        (lastTick, lastStep, clockAt) = (tick, isClock ? 0 : step, isClock ? seconds : null);
        if (stamp is { } time)
        {
            Start ??= time - seconds;
            anchor = (time, seconds);
        }
    }
}

namespace HrvTools.Formats.Signals;

/// <summary>Settles the rate of a text file from its clock, its header and -SampleRate. None is ever assumed.</summary>
internal static class TextRate
{
    private const double Least = 10;
    private const double Most = 1e6;
    private const double Agreement = 1e-3;
    private const double HarmlessWanderSeconds = 0.05;

    public static double Settle(InputFile file, double? stated, TimeColumn? clock, ClockScan scan, long rows)
    {
        var measured = clock is null ? null : Measure(file, clock, scan, rows);
        var isAsStated = Math.Abs(measured / stated - 1 ?? 1) < 1e-6;
        var own = Usable(isAsStated ? stated : measured) ?? Usable(stated);
        if (file.Options.SampleRate is { } given)
        {
            var said = own ?? measured ?? stated;
            if (Differ(given, said))
            {
                file.Notes.Add("SampleRate", $"-SampleRate {given} is used, but the file itself says {said:0.###} Hz.");
            }

            return given;
        }

        if (own is not { } rate)
        {
            var cause = (measured ?? stated) is { } odd
                ? Invariant($"It gives a rate of {odd:G4} Hz, which is not that of an ECG or a pulse wave.")
                : "It has no fine clock, and no one header line that gives its rate.";
            throw HrvError.AmbiguousInput.Because($"{cause} Give -SampleRate, in Hz.", parameter: "SampleRate");
        }

        if (Differ(rate, stated))
        {
            file.Notes.Add("SampleRate", $"Its clock gives {rate:0.###} Hz, which is used. Its header says {stated}.");
        }
        else if (stated is null && clock!.KnownUnit is null && clock.UnitFor(scan.Step!.Value) < 1)
        {
            file.Notes.Add(
                "SampleRate",
                $"Its time column names no unit. The only usual one that fits gives {rate:0.###} Hz. "
                    + $"If the column counts something else, give -SampleRate."
            );
        }

        return rate;
    }

    private static double? Measure(InputFile file, TimeColumn clock, ClockScan scan, long rows)
    {
        // Stamps that are cut to the minute tell the rate only over hours.
        if (
            scan.Step is not { } step
            || clock.UnitFor(step) is not { } unit
            || (scan.Grain * unit > 10 && scan.Grain > step * rows / 50)
        )
        {
            return null;
        }

        if (scan.Wander * unit > HarmlessWanderSeconds)
        {
            file.Notes.Add(
                "UnevenClock",
                $"Its clock strays from an even rate by {scan.Wander * unit:0.##} s (RMS). The samples are taken "
                    + $"as evenly spaced, so intervals may be wrong."
            );
        }

        // A whole rate is meant if it moves the last sample by less than the stamps can show.
        var rate = 1 / (step * unit);
        var whole = Math.Round(rate);
        return Math.Abs(whole / rate - 1) * rows < 0.25 ? whole : Math.Round(rate, 6);
    }

    private static double? Usable(double? rate) => rate is >= Least and <= Most ? rate : null;

    private static bool Differ(double rate, double? other) =>
        other is { } known && Math.Abs(known / rate - 1) > Agreement;
}

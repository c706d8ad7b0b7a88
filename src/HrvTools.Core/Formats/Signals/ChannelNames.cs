using System.Text.RegularExpressions;

namespace HrvTools.Formats.Signals;

/// <summary>Tells an ECG or a pulse wave by the name of its channel.</summary>
internal static class ChannelNames
{
    private const RegexOptions Plain = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Derived = new(
        @"rate|(?<![a-z])(bpm|r-?r|ibi|(ecg|ppg)?(to)?hr)(?![a-z])|peaks?|quality|status|resp",
        Plain
    );
    private static readonly Regex Ecg = new("ecg|ekg|electrocardio", Plain);
    private const string Electrode = "(i{1,3}|av[rlf]|v[1-9]?r?|mcl[1-6]?|c[mcsb][1-6]|d(i{1,3}|[1-3])|mv[1-6]|nasa)";

    // Holter records name a lead by its electrodes, as in V2-V3, or call it modified, as in MLII and mod.V2.
    private static readonly Regex Lead = new(
        $@"^(lead[ _-]?)?(ml|mod\.? ?)?{Electrode}(-{Electrode})?$|^lead[ _-]?(\d+|[xyz])$|^v[xyz]$"
            + "|^ml[1-6]$|^(l[al]|ra)-(l[al]|ra)$|^([ea]-s|a-i)$",
        Plain
    );
    private static readonly Regex Pulse = new(@"ppg|pleth|bvp|pulse[ _-]?wave|^pulse?$", Plain);

    private static readonly Regex Belt = new(
        @"resp|\brsp\b|breath|thora|chest|abdo|\bthor\b|\bpzt\b|\brip\b|airflow|nasal",
        Plain
    );
    private static readonly Regex NoBelt = new(
        @"rate|pm\b|ecg|ekg|acc|temp|respons|quality|status|peak|phase|amplitude|clean",
        Plain
    );

    private static readonly Regex RateUnit = new(@"^(bpm|b?1?/min|beats?( per |/)min(ute)?)$", Plain);

    public static bool IsRate(string unit) => RateUnit.IsMatch(unit.Trim());

    /// <summary>A Holter's lead has this name, but so has a digital input or an electrode of the EEG.</summary>
    public static bool IsAmbiguous(string name) => Regex.IsMatch(name.Trim(), @"^(d|cb|ml)\d$", Plain);

    /// <summary>BIDS's name for either kind.</summary>
    public static bool IsCardiac(string name) => name.Equals("cardiac", StringComparison.OrdinalIgnoreCase);

    public static bool IsBelt(string name) => Belt.IsMatch(name) && !NoBelt.IsMatch(name);

    public static SignalKind KindOf(string name) =>
        name.Trim() switch
        {
            var text when Derived.IsMatch(text) => SignalKind.Auto,
            var text when Ecg.IsMatch(text) || Lead.IsMatch(text) => SignalKind.Ecg,
            var text when Pulse.IsMatch(text) => SignalKind.Ppg,
            _ => SignalKind.Auto,
        };
}

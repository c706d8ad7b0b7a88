using System.Text.RegularExpressions;

namespace HrvTools.Formats.Signals;

/// <summary>Tells an ECG or a pulse wave by the name of its channel.</summary>
internal static class ChannelNames
{
    private const RegexOptions Plain = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Derived = new(@"rate|\bbpm\b|\br-?r\b|\bibi\b|peaks?|quality|status|resp", Plain);
    private static readonly Regex Ecg = new("ecg|ekg|electrocardio", Plain);
    private static readonly Regex Lead = new(
        @"^(lead[ _-]?)?(ml)?(i{1,3}|av[rlf]|v[1-6]?|mcl[1-6]?|c[mcs][1-6])$|^lead[ _-]?\d+$",
        Plain
    );
    private static readonly Regex Pulse = new(@"ppg|pleth|bvp|pulse[ _-]?wave|^pulse?$", Plain);

    public static SignalKind KindOf(string name) =>
        name.Trim() switch
        {
            var text when Derived.IsMatch(text) => SignalKind.Auto,
            var text when Ecg.IsMatch(text) || Lead.IsMatch(text) => SignalKind.Ecg,
            var text when Pulse.IsMatch(text) => SignalKind.Ppg,
            _ => SignalKind.Auto,
        };
}

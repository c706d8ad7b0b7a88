using System.Text.RegularExpressions;

namespace HrvTools.Formats.Named;

/// <summary>The ways in which scorers and programs write a stage of sleep.</summary>
internal static class SleepStage
{
    private static readonly Regex Prefix = new(@"^(SLEEP)?[ _-]?(STAGE)?[ _:-]*", RegexOptions.CultureInvariant);

    /// <summary>W, N1, N2, N3 or R. Empty for an epoch that was not scored, and null for what is no stage.</summary>
    /// <param name="text">As it was written.</param>
    /// <param name="fourIsRem">Whether the numbers are the AASM's five, and not Rechtschaffen and Kales's six.</param>
    public static string? Of(string text, bool fourIsRem = false) =>
        Prefix.Replace(RowMatcher.Canonical(text.Split('|')[0]), "") switch
        {
            "W" or "WAKE" or "AWAKE" or "WK" or "0" or "S0" => "W",
            "N1" or "1" or "S1" or "NREM1" or "1 SLEEP" => "N1",
            "N2" or "2" or "S2" or "NREM2" or "2 SLEEP" => "N2",
            "4" when fourIsRem => "R",
            "N3" or "3" or "S3" or "NREM3" or "3 SLEEP" or "SWS" or "N4" or "4" or "S4" or "NREM4" or "4 SLEEP" => "N3",
            "R" or "REM" or "REM SLEEP" or "5" => "R",
            "?"
            or "M"
            or "MT"
            or "MOVEMENT"
            or "MOVEMENT TIME"
            or "UNSCORED"
            or "UNS"
            or "UNKNOWN"
            or "U"
            or "A"
            or "ART"
            or "ARTEFACT"
            or "ARTIFACT"
            or "-1"
            or "-2"
            or "6"
            or "7"
            or "8"
            or "9"
            or "NAN"
            or "N/A" => "",
            _ => null,
        };
}

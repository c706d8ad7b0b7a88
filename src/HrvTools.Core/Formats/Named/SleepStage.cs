using System.Text.RegularExpressions;
using HrvTools.Formats.Text;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>The ways in which scorers and programs write a stage of sleep.</summary>
internal static class SleepStage
{
    private static readonly Regex Prefix = new(@"^(SLEEP)?[ _-]?(STAGE)?[ _:-]*", RegexOptions.CultureInvariant);
    private static readonly Regex OtherScale = new(
        @"^(SLEEP)?[ _-]?STAGE|^(N(ON)?-?REM|LIGHT|DEEP|CORE)([ _-]SLEEP)?$",
        RegexOptions.CultureInvariant
    );

    /// <summary>Whether an annotation names a stage, be it of another scale. It then ends the stage before.</summary>
    public static bool IsNamedBy(string text) => Of(text) is not null || OtherScale.IsMatch(Canonical(text));

    /// <summary>
    /// The stages of one night. Numbers alone, with no 5, are the AASM's five and not Rechtschaffen and Kales's six.
    /// </summary>
    public static List<string> AllOf(List<string> written, NoteList notes)
    {
        var fourIsRem =
            written.Exists(text => Canonical(text) == "4")
            && written.TrueForAll(text => Of(text) is null or "" || Canonical(text) is [>= '0' and <= '4']);
        if (fourIsRem)
        {
            notes.Add(
                "StageFour",
                "The hypnogram has a 4 and no 5, so 4 was read as REM. If it means deep sleep, write 3."
            );
        }

        if (written.Find(text => text.Length > 0 && Of(text) is null) is { } other)
        {
            notes.Add("UnknownStage", $"The stage '{other}' is none of W, N1, N2, N3 and R, and was left out.");
        }

        return written.ConvertAll(text => fourIsRem && Canonical(text) == "4" ? "R" : Of(text) ?? "");
    }

    /// <summary>W, N1, N2, N3 or R. Empty for an epoch that was not scored, and null for what is no stage.</summary>
    public static string? Of(string text) =>
        Prefix.Replace(Canonical(text), "") switch
        {
            "W" or "WAKE" or "AWAKE" or "WK" or "0" or "S0" => "W",
            "N1" or "1" or "S1" or "NREM1" or "1 SLEEP" => "N1",
            "N2" or "2" or "S2" or "NREM2" or "2 SLEEP" => "N2",
            "N3" or "3" or "S3" or "NREM3" or "3 SLEEP" or "SWS" or "N4" or "4" or "S4" or "NREM4" or "4 SLEEP" => "N3",
            "R" or "REM" or "REM SLEEP" or "5" => "R",
            "?"
            or "M"
            or "MT"
            or "MOVEMENT"
            or "MOVEMENT TIME"
            or "UNSCORED"
            or "NO STAGE"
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

    /// <summary>NumPy and MATLAB write a 2 as 2.000e+00.</summary>
    private static string Canonical(string text) =>
        NumberText.Parse(text) is { } number ? Invariant($"{number}") : RowMatcher.Canonical(text.Split('|')[0]);
}

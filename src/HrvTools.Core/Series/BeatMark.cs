namespace HrvTools.Series;

/// <summary>
/// What is known of an interval besides its value and time. The default is an ordinary, unlabelled interval.
/// </summary>
/// <param name="Opening">The WFDB symbol of the beat that starts the interval.</param>
/// <param name="Closing">The WFDB symbol of the beat that ends it.</param>
/// <param name="AfterGap">Whether something is missing between the previous interval and this one.</param>
/// <param name="Corrected">Whether cleaning made or changed this interval.</param>
/// <param name="Removed">
/// How many neighbouring intervals cleaning removed. Counted here so that a window knows its own share.
/// </param>
/// <param name="OpeningDecided">Whether a person gave the opening beat its label, or added that beat.</param>
/// <param name="ClosingDecided">The same for the closing beat.</param>
internal readonly record struct BeatMark(
    char Opening = default,
    char Closing = default,
    bool AfterGap = false,
    bool Corrected = false,
    int Removed = 0,
    bool OpeningDecided = false,
    bool ClosingDecided = false
)
{
    /// <summary>Sinus beats, with or without bundle branch block.</summary>
    public const string NormalLabels = "NLRB";

    public const string BeatLabels = "NLRBaVrFJASEjen/fQ?";

    public bool IsLabelled => Opening != default || Closing != default;

    /// <summary>Whether a label came with the recording. A person's few labels say nothing of other beats.</summary>
    public bool HasRecordedLabel => (Opening != default && !OpeningDecided) || (Closing != default && !ClosingDecided);

    public static bool IsAbnormal(char label) => label != default && NormalLabels.IndexOf(label) < 0;

    public bool IsBetween(string labels) =>
        (Opening == default || labels.IndexOf(Opening) >= 0) && (Closing == default || labels.IndexOf(Closing) >= 0);
}

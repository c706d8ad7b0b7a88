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
internal readonly record struct BeatMark(
    char Opening = default,
    char Closing = default,
    bool AfterGap = false,
    bool Corrected = false,
    int Removed = 0
)
{
    /// <summary>Sinus beats, with or without bundle branch block.</summary>
    public const string NormalLabels = "NLRB";

    public const string BeatLabels = "NLRBaVrFJASEjen/fQ?";

    public bool IsLabelled => Opening != default || Closing != default;

    public bool IsBetween(string labels) =>
        (Opening == default || labels.IndexOf(Opening) >= 0) && (Closing == default || labels.IndexOf(Closing) >= 0);
}

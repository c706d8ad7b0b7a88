namespace HrvTools.Series;

/// <summary>Who gave a beat its label.</summary>
internal enum Labeller : byte
{
    File,

    /// <summary>A device's flag, which doubts only the interval that the beat ends.</summary>
    Device,
    Detector,
    Person,
}

/// <summary>A beat's WFDB symbol. The default is a beat with no label.</summary>
internal readonly record struct Beat(char Label, Labeller By = Labeller.File)
{
    /// <summary>Sinus beats, with or without bundle branch block.</summary>
    public const string NormalLabels = "NLRB";

    public const string Labels = "NLRBaVrFJASEjen/fQ?";

    public bool IsLabelled => Label != default;

    public bool IsAbnormal => !IsAmong(NormalLabels);

    public bool IsDecided => By == Labeller.Person;

    public bool IsAccepted => IsDecided && !IsAbnormal;

    public bool IsRejected => IsDecided && IsAbnormal;

    public bool IsAmong(string labels) => !IsLabelled || labels.IndexOf(Label) >= 0;
}

/// <summary>What is known of an interval besides its value and time. The default is an ordinary one.</summary>
/// <param name="Closing">The beat that ends it.</param>
/// <param name="Corrected">Whether cleaning or editing made or changed it.</param>
/// <param name="AfterGap">Whether something is missing between the previous interval and this one.</param>
/// <param name="RunStart">The beat that starts it, kept only where no interval ends at that beat.</param>
internal readonly record struct IntervalMark(
    Beat Closing = default,
    bool Corrected = false,
    bool AfterGap = false,
    Beat RunStart = default
);

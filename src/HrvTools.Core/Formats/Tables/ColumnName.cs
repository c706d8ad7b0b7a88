namespace HrvTools.Formats.Tables;

internal enum ColumnRole
{
    Unknown,
    Interval,
    HeartRate,
    Time,
    Index,
    Label,
    Unreliable,
    Offline,
    Summary,
    Waveform,
    Other,
}

/// <summary>What a header says of its column.</summary>
/// <param name="Text">The header as written.</param>
/// <param name="Role">What the column holds.</param>
/// <param name="Seconds">The length of its unit in seconds, if it names a unit of time.</param>
internal sealed record ColumnName(string Text, ColumnRole Role, double? Seconds)
{
    private const string IntervalWords = " rr rri rrs nn nni ibi ibis pp ppi rtor rrinterval rrintervals interbeat ";

    /// <summary>The first role with a matching word wins, so "RR flag" is a label and "mean RR" a summary.</summary>
    private static readonly (ColumnRole Role, string Words)[] Roles =
    [
        (ColumnRole.Summary, " mean avg average median sd std rmssd lnrmssd sdnn pnn score readiness "),
        (
            ColumnRole.Other,
            " error systolic diastolic pressure respiration respiratory resp breaths breathing contact quality "
        ),
        (ColumnRole.Unreliable, " blocker artifact artefact "),
        (ColumnRole.Offline, " offline "),
        (ColumnRole.Label, " flag flags flaga label labels annotation annot symbol type "),
        (ColumnRole.Index, " index idx count number no nr id "),
        (ColumnRole.Time, " timestamp timestamps datetime elapsed since onset cumulative "),
        (ColumnRole.Interval, IntervalWords),
        (ColumnRole.Time, " time times t date zeit temps tiempo tempo czas tid tijd peak peaks rpeak rpeaks "),
        (ColumnRole.Interval, " interval intervals intervall intervalle intervalo intervallo period "),
        (ColumnRole.HeartRate, " hr bpm heartrate pulse puls herzfrequenz "),
        (ColumnRole.Waveform, " ecg ekg ppg bvp mv uv "),
        (ColumnRole.Index, " beat beats n "),
    ];

    /// <summary>Whether it has a word for intervals, even if another word decided its role.</summary>
    public bool MentionsIntervals { get; private init; }

    public bool MentionsSubjects { get; private init; }

    /// <summary>Whether whole numbers under it are more likely samples of an ECG than ms.</summary>
    public bool SuggestsSamples { get; private init; }

    /// <summary>pandas and R leave their row numbers without a name.</summary>
    public static ColumnName RowNumbers { get; } = new("", ColumnRole.Index, null);

    /// <summary>The header without its unit.</summary>
    public string Bare => Text.Split('(', '[')[0].Trim();

    public static ColumnName Parse(string text)
    {
        // The s of Anna's and the min of "5 min rest" are no units.
        var words = Words(text.Replace("'s", "").Replace("\u2019s", "").Replace(" min ", " ").Replace("-min ", " "));
        var joined = $" {string.Join(" ", words)} "
            .Replace(" r r ", " rr ")
            .Replace(" n n ", " nn ")
            .Replace(" rto r ", " rr ")
            .Replace(" heart rate variability ", " ")
            .Replace(" heart rate ", " hr ")
            .Replace(" time between ", " rr ")
            .Replace(" beat to beat ", " rr ");
        words = [.. joined.Split([' '], StringSplitOptions.RemoveEmptyEntries)];
        var countsPairs =
            text.IndexOf("nn50", StringComparison.OrdinalIgnoreCase) >= 0
            || text.IndexOf("nn20", StringComparison.OrdinalIgnoreCase) >= 0;
        bool Mentions(string any) => words.Exists(word => any.Contains($" {word} "));
        var role = countsPairs ? ColumnRole.Summary : Array.Find(Roles, entry => Mentions(entry.Words)).Role;
        var unit = words.Select(SecondsIn).LastOrDefault(seconds => seconds is not null);
        var namesPeaks = Mentions(" peak peaks rpeak rpeaks ") && !Mentions(" time times ");
        var timesInSamples = namesPeaks || Mentions(" sample samples ticks index idx ");
        return new(text, role, unit)
        {
            MentionsIntervals = Mentions(IntervalWords),
            MentionsSubjects = Mentions(
                " subject subj participant patient athlete animal proband session recording file id condition "
                    + "phase trial task visit "
            ),
            SuggestsSamples =
                unit is null && (role == ColumnRole.Interval ? Mentions(" samples ticks ") : timesInSamples),
        };
    }

    private static double? SecondsIn(string word) =>
        word switch
        {
            "ms" or "msec" or "msecs" or "millis" or "millisecond" or "milliseconds" => 1e-3,
            "s" or "sec" or "secs" or "sek" or "second" or "seconds" => 1,
            "min" or "mins" or "minute" or "minutes" => 60,
            "us" or "\u00B5s" or "microseconds" => 1e-6,
            "ns" => 1e-9,
            "h" or "hours" => 3600,
            _ => null,
        };

    /// <summary>
    /// Runs of letters in lower case. A capital after a small letter, or before one, starts a word: RRInterval, meanRR.
    /// </summary>
    private static List<string> Words(string text)
    {
        var words = new List<string>();
        var start = 0;
        for (var end = 1; start < Math.Min(text.Length, 200); end++)
        {
            if (end < text.Length && ContinuesWord(text, end))
            {
                continue;
            }

            // The S of subject S01 and the h of 24h are no units.
            var word = text[start..end].ToLowerInvariant();
            var isFalseUnit = SecondsIn(word) is not null && TouchesDigit(text, start, end);
            if (char.IsLetter(text[start]) && !isFalseUnit)
            {
                words.Add(word);
            }

            start = end;
        }

        return words;
    }

    private static bool ContinuesWord(string text, int at)
    {
        var opensSmallLetters = at + 2 < text.Length && char.IsLower(text[at + 1]) && char.IsLower(text[at + 2]);
        var isInitial = char.IsUpper(text[at]) && (char.IsLower(text[at - 1]) || opensSmallLetters);
        return char.IsLetter(text[at - 1]) && char.IsLetter(text[at]) && !isInitial;
    }

    private static bool TouchesDigit(string text, int start, int end) =>
        char.IsDigit(text.ElementAtOrDefault(start - 1))
        || char.IsDigit(text.Skip(end).FirstOrDefault(next => next is not ('_' or '-')));
}

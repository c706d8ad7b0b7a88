using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Research;

/// <summary>Sorts the annotations of an EDF+ file into beats and the rest. Their wording is not standard.</summary>
/// <param name="wanted">The one wording to take for a beat, if the user named it.</param>
internal sealed class EdfBeats(string? wanted)
{
    private const int MostKindsNamed = 5;
    private const double EpochSeconds = 10;
    private const int MostWordings = 1000;

    private const double SlowestBeatSeconds = 5;
    private const double RoomForABeat = 1.4;

    private static readonly (char Label, string Words)[] BeatWords =
    [
        (default, " qrs qrscomplex r rpeak rwave rtop beat heartbeat ecgbeat ecgpeak "),
        ('N', " normalbeat sinusbeat "),
        ('V', " pvc vpc ves veb ventricular ventricularbeat "),
        ('S', " pac apc sves sveb supraventricular supraventricularbeat "),
    ];

    private static readonly string[] StageLetters = ["R", "N"];

    private static readonly string[] LossWords =
    [
        "artifact",
        "artefact",
        "noise",
        "noisy",
        "unreadable",
        "leadoff",
        "leadsoff",
        "electrodeoff",
        "signalloss",
        "signallost",
        "lostsignal",
        "nosignal",
        "disconnect",
        "flutter",
    ];

    private readonly List<Annotation> annotations = [];
    private readonly Dictionary<string, int> channels = [];
    private readonly Dictionary<string, string> wordings = [];
    private int freeTexts;

    /// <summary>Some wordings that were not taken for beats.</summary>
    public List<string> Others { get; } = [];

    public void Add(double time, double duration, string text)
    {
        if (annotations.Count > RRSeries.MaxBeats)
        {
            throw SeriesBuilder.TooManyBeats();
        }

        // One string a wording, however often it comes. Beyond a thousand wordings they are free text.
        if (!wordings.TryGetValue(text, out var wording))
        {
            wording = freeTexts++ < RecordingInfo.MostMarkers ? text : "...";
            if (wordings.Count < MostWordings)
            {
                wording = text;
                wordings[text] = text;
            }
        }

        // "QRS@@ECG" links an annotation to a channel.
        var link = text.IndexOf("@@", StringComparison.Ordinal);
        var isWantedWhole = text.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        var label = LabelOf(link < 0 || isWantedWhole ? text : text[..link].Trim());
        var channel = link < 0 || label is null ? "" : text[(link + 2)..];
        if (!channels.TryGetValue(channel, out var number) && channels.Count < MostWordings)
        {
            number = channels.Count;
            channels[channel] = number;
        }

        annotations.Add(new(time, duration, label, wording, number, label is null && MarksLoss(text)));
        if (annotations[^1].Label is null && Others.Count < MostKindsNamed && !Others.Contains(text))
        {
            Others.Add(text);
        }
    }

    /// <summary>Null if they hold no beats. The <paramref name="breaks"/> are where the recording resumed.</summary>
    public RRSeries? Build(RecordingInfo info, List<double> breaks, NoteList notes)
    {
        var all = annotations.OrderBy(annotation => annotation.Time).ToList();
        var stages = SleepStages(all);
        all.RemoveAll(annotation => stages.Contains(annotation.Text));
        KeepOneChannel(all, notes);
        var beats = all.FindAll(annotation => annotation.Label is not null);
        var usual = UsualStep(beats);
        if (usual is not < SlowestBeatSeconds)
        {
            return null;
        }

        // Where some beats are named as ectopic, a plain QRS is a normal one.
        var plain = beats.Exists(beat => beat.Label != '\0') ? 'N' : '\0';
        var list = new BeatList();
        var passed = 0;
        var next = 0;
        var lostUntil = double.NegativeInfinity;
        foreach (var annotation in all)
        {
            for (; passed < breaks.Count && breaks[passed] <= annotation.Time; passed++)
            {
                list.LoseSignal(EdfRecords.Skips);
            }

            if (annotation.Label is { } label)
            {
                var before = next > 0 ? beats[next - 1].Time : double.NaN;
                if (before <= lostUntil && annotation.Time - before > RoomForABeat * usual)
                {
                    list.LoseSignal("An annotation of noise or lost signal stands where beats are missing");
                }

                list.Add(annotation.Time, label == '\0' ? plain : label);
                next++;
            }
            else if (annotation.MarksLoss)
            {
                lostUntil = Math.Max(lostUntil, annotation.Time + annotation.Seconds);
            }
            else if (
                next > 0
                && next < beats.Count
                && FillsPause(beats[next - 1].Time, annotation.Time, beats[next].Time, usual)
            )
            {
                var text = NumberText.Quote(annotation.Text.AsSpan());
                list.LoseSignal($"The annotation {text} is no beat's, but stands where one is missing");
            }
        }

        return list.Build(info, notes);
    }

    /// <summary>The annotations that are not beats, timed from <paramref name="zero"/>.</summary>
    public IEnumerable<Marker> Markers(double zero)
    {
        var all = annotations.OrderBy(annotation => annotation.Time).ToList();
        var stages = SleepStages(all);
        bool NamesBeat(Annotation annotation) => annotation.Label is not null && !stages.Contains(annotation.Text);

        // Letters that come too seldom for beats name events.
        var hasBeats = UsualStep(all.FindAll(NamesBeat)) < SlowestBeatSeconds;
        return all.Where(one => !(hasBeats && NamesBeat(one)))
            .Select(one => new Marker(one.Text, one.Time - zero, one.Seconds > 0 ? one.Seconds : null));
    }

    private static double UsualStep(List<Annotation> beats) =>
        beats.Count > 1 ? Sample.Median(Sample.Steps([.. beats.Select(beat => beat.Time)])) : double.NaN;

    private static bool MarksLoss(string text)
    {
        var letters = string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
        return text is "~" or "|" or "!" or "[" || Array.Exists(LossWords, letters.Contains);
    }

    private void KeepOneChannel(List<Annotation> all, NoteList notes)
    {
        var beats = all.Where(annotation => annotation.Label is not null)
            .Select(annotation => (annotation.Time, annotation.Channel));
        if (DoubledBeats.OnlyChannel(beats) is { } only)
        {
            all.RemoveAll(annotation => annotation.Label is not null && annotation.Channel != only);
            var name = NumberText.Quote(channels.First(entry => entry.Value == only).Key.AsSpan());
            notes.Add(
                "Channels",
                $"Its beats are marked on several channels. Only channel {name}, which has the most, was read."
            );
        }
    }

    private static bool FillsPause(double before, double time, double after, double usual) =>
        after - before > RoomForABeat * usual && Math.Min(time - before, after - time) > 0.25 * usual;

    /// <summary>Sleep stages are also written N or R, but whole epochs apart.</summary>
    private static List<string> SleepStages(List<Annotation> all) =>
        [.. StageLetters.Where(letter => ComeByEpochs(all.Where(annotation => annotation.Text == letter)))];

    private static bool ComeByEpochs(IEnumerable<Annotation> alike)
    {
        var epochs = Sample.Steps([.. alike.Select(annotation => annotation.Time / EpochSeconds)]);
        return epochs.Length > 0 && Array.TrueForAll(epochs, step => Math.Abs(step - Math.Round(step)) < 1e-4);
    }

    /// <summary>A plain word for a beat gives no label; a WFDB symbol is its own.</summary>
    private char? LabelOf(string text)
    {
        if (wanted is not null)
        {
            return text.Equals(wanted, StringComparison.OrdinalIgnoreCase) ? '\0' : null;
        }

        var word = $" {string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant()} ";
        var known = Array.FindIndex(BeatWords, entry => entry.Words.Contains(word));
        if (known >= 0)
        {
            return BeatWords[known].Label;
        }

        return text.Length == 1 && Beat.Labels.IndexOf(text[0]) >= 0 ? text[0] : null;
    }

    private readonly record struct Annotation(
        double Time,
        double Seconds,
        char? Label,
        string Text,
        int Channel,
        bool MarksLoss
    );
}

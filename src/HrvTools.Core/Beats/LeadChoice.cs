using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// Lets only those leads work together that show the same beats. Another may be dead, or another person's.
/// </summary>
internal sealed class LeadChoice(Traces[] traces, TimeScale timeScale)
{
    /// <summary>Two hearts share about a quarter of their beats by chance.</summary>
    private const double LeastShared = 0.55;

    /// <summary>A lead whose plain and steady beats fill this share of a passage is surely a heart's.</summary>
    private const double SureShare = 0.6;

    /// <summary>The leads that have shown another heart, and so may not stand in when the first is lost.</summary>
    public HashSet<int> Strangers { get; } = [];

    public Leads Of(Passage[] passages)
    {
        PeakCandidates[] found = [.. traces.Select((lead, i) => lead.Fill(passages[i]))];
        Leads Together(IEnumerable<int> leads) =>
            new([.. leads.Select(i => traces[i])], [.. leads.Select(i => found[i])], timeScale);
        var leads = Enumerable.Range(0, traces.Length).Except(Strangers).ToList();
        bool Agree(int one, int other) => one == other || SharedBeats(found[one], found[other]) >= LeastShared;
        if (leads.TrueForAll(lead => Agree(leads[0], lead)))
        {
            return Together(leads);
        }

        var steady = leads.ToDictionary(lead => lead, lead => SteadyShare(Together([lead])));
        var best = steady[leads[0]] >= SureShare ? leads[0] : leads.OrderByDescending(lead => steady[lead]).First();
        Strangers.UnionWith(
            leads.Where(lead => !Agree(best, lead) && steady[lead] >= SureShare && steady[best] >= SureShare)
        );
        return Together(leads.FindAll(lead => Agree(best, lead)));
    }

    private double SharedBeats(PeakCandidates one, PeakCandidates other)
    {
        // An ectopic beat may be tall in one lead and small in the other.
        static double[] From(PeakCandidates found, double height) =>
            [.. found.Peaks.Where(peak => peak.Height >= height).Select(peak => (double)peak.At)];
        var reach = timeScale.Samples(0.1);
        double Matched(double[] own, double[] others) =>
            own.Count(at => Sample.FirstAtLeast(others, at + reach) > Sample.FirstAtLeast(others, at - reach))
            / (own.Length + 1.0);
        return (Matched(From(one, 0.5), From(other, 0.25)) + Matched(From(other, 0.5), From(one, 0.25))) / 2;
    }

    private double SteadyShare(Leads lead)
    {
        var beats = new BeatPicker(lead, timeScale, SignalKind.Ecg).Pick();
        var intervals = !new SignalQuality(beats, lead.All[0], timeScale, SignalKind.Ecg).ShowsHeart
            ? []
            : Sample.Steps([.. beats.Select(beat => (double)beat.At)]);
        bool IsSteady(int i) =>
            i > 0
            && beats[i] is { TemplateCorrelation: > SignalQuality.PlainShape, Noise: < 0.35 }
            && Math.Abs(intervals[i] / intervals[i - 1] - 1) < 0.2;
        return intervals.Where((_, i) => IsSteady(i)).Sum() / lead.Passage.Samples.Length;
    }
}

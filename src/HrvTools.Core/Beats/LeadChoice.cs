using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// Lets only those leads work together that show the same beats. Another may be dead, or another person's.
/// </summary>
internal sealed class LeadChoice(Traces[] traces, Traces[] spareTraces, TimeScale timeScale)
{
    /// <summary>Two hearts share about a quarter of their beats by chance.</summary>
    private const double LeastShared = 0.55;

    /// <summary>Two hearts of a like rate may keep step for so many beats.</summary>
    private const int ChanceBeats = 4;

    /// <summary>A lead whose plain and steady beats fill this share of a passage is surely a heart's.</summary>
    private const double SureShare = 0.6;

    /// <summary>The leads that have shown another heart, and so may not stand in when the first is lost.</summary>
    public HashSet<int> Strangers { get; } = [];

    /// <summary>Two sets of traces take turns, so the leads stay whole during the next call.</summary>
    public Leads Of(Passage[] passages)
    {
        (traces, spareTraces) = (spareTraces, traces);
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

    /// <summary>A lead that is off or noisy for a while is judged by the time in which both are clear.</summary>
    private double SharedBeats(PeakCandidates one, PeakCandidates other)
    {
        var reach = timeScale.Samples(0.1);
        double Matched(PeakCandidates own, PeakCandidates second, bool whereClear)
        {
            // An ectopic beat may be tall in one lead and small in the other.
            double[] others = [.. second.Peaks.Where(peak => peak.Height >= 0.25).Select(peak => (double)peak.At)];
            var tall = own.Peaks.FindAll(peak =>
                peak.Height >= 0.5 && (!whereClear || (own.IsClearAt(peak.At) && second.IsClearAt(peak.At)))
            );
            return tall.Count(peak =>
                    Sample.FirstAtLeast(others, peak.At + reach) > Sample.FirstAtLeast(others, peak.At - reach)
                ) / (tall.Count + (whereClear ? ChanceBeats : 1.0));
        }

        double Both(bool whereClear) => (Matched(one, other, whereClear) + Matched(other, one, whereClear)) / 2;
        return Math.Max(Both(whereClear: false), Both(whereClear: true));
    }

    private double SteadyShare(Leads lead)
    {
        var beats = new BeatPicker(lead, timeScale, SignalKind.Ecg).Pick();
        var intervals = !new SignalQuality(beats, lead, timeScale, SignalKind.Ecg).ShowsHeart
            ? []
            : Sample.Steps([.. beats.Select(beat => (double)beat.At)]);
        bool IsSteady(int i) =>
            i > 0
            && beats[i] is { TemplateCorrelation: > SignalQuality.PlainShape, Noise: < 0.35 }
            && Math.Abs(intervals[i] / intervals[i - 1] - 1) < 0.2;
        return intervals.Where((_, i) => IsSteady(i)).Sum() / lead.Passage.Samples.Length;
    }
}

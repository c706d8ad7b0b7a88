using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// The usual beat in every lead. All are means over the same places, so they time a beat alike, and a change of lead
/// makes no step.
/// </summary>
internal sealed class Templates
{
    private const double LeastFit = 0.5;

    private readonly Leads leads;

    public Templates(Leads leads, List<PeakCandidate> beats, int reach)
    {
        this.leads = leads;
        var main = new Template(leads.All[leads.Main], reach);
        var clear = leads.All.Length == 1 ? beats : beats.FindAll(beat => leads.BestAt(beat.At) == leads.Main);
        Places = main.Learn(clear.Count >= 3 ? clear : beats);
        ByLead = [.. leads.All.Select((lead, i) => i == leads.Main ? main : new Template(lead, reach).Adopt(Places))];
    }

    public Template[] ByLead { get; }

    /// <summary>Those of the usual beats that were averaged.</summary>
    public int[] Places { get; }

    /// <summary>A beat of another shape has no place where it fits, and is timed by its peak.</summary>
    [MethodImpl(Simd.Hot)]
    public void Compare(PeakCandidate peak)
    {
        if (!double.IsNaN(peak.TemplateCorrelation))
        {
            return;
        }

        var (best, sum, total, strength) = (leads.BestAt(peak.At), 0.0, 0.0, leads.Strength);
        for (var lead = 0; lead < ByLead.Length; lead++)
        {
            var (time, correlation) = ByLead[lead].Fit(peak.At);
            var weight = leads.Weight(lead, peak.At);
            (sum, total) = (sum + weight * correlation, total + weight);
            if (lead == best)
            {
                peak.Time =
                    correlation > LeastFit
                        ? time
                        : peak.At + Template.Vertex(strength[peak.At - 1], strength[peak.At], strength[peak.At + 1]);
            }
        }

        peak.TemplateCorrelation = sum / total;
    }
}

using System.Text;
using HrvTools.Numerics;
using HrvTools.Reporting.Charts;

namespace HrvTools.Reporting.Report;

/// <summary>The waveform around a doubtful beat. A page holds hundreds, so it is a bare path and no chart.</summary>
internal sealed class DoubtStrip
{
    private const int Width = 1120;
    private const int Top = 42;
    private const int Bottom = 170;
    private const int Columns = 400;
    private const int MarginBeats = 4;
    private const int MostBeats = 30;

    private readonly RRArtifact artifact;
    private readonly double from;
    private readonly double to;
    private readonly List<(double Time, char Label)> beats;

    public DoubtStrip(RRArtifact artifact, RRSeries found)
    {
        this.artifact = artifact;
        var source = found.Source.Waveform!.Data;
        var beat = artifact.Expected / 1000;
        from = Math.Max(0, artifact.Time - artifact.Interval / 1000 - (MarginBeats - 1) * beat);
        to = Math.Min(source.Seconds, Math.Min(artifact.End, artifact.Time + MostBeats * beat) + MarginBeats * beat);
        var first = Math.Max(0, Sample.FirstAtLeast(found.Times, from) - 1);
        var count = Math.Min(found.Beats, Sample.FirstAtLeast(found.Times, to) + 2) - first;
        var near = StripChart.Beats(found.Slice(first, count, found.Info));
        beats = [.. near.Where(one => one.Time >= from && one.Time <= to)];
        Trace = new(source, from, to, [], Columns);
    }

    public StripTrace Trace { get; }

    public void Write(Html html)
    {
        var isAboutBeats = artifact.Action is EditAction.Label or EditAction.Delete;
        var left = isAboutBeats ? X(artifact.Time) - 14 : X(artifact.Time - artifact.Interval / 1000);
        var right = Math.Min(Width, X(artifact.End) + (isAboutBeats ? 14 : 0));
        html.Line(
            $"<svg class=\"strip\" viewBox=\"0 0 {Width} {Bottom + 22}\" role=\"img\" aria-label=\"Waveform\">"
                + $"<rect x=\"{left}\" width=\"{right - left}\" height=\"{Bottom + 4}\"/><path d=\"{Path()}\"/>"
        );
        for (var i = 0; i < beats.Count; i++)
        {
            var x = X(beats[i].Time);
            html.Line($"<text x=\"{x}\" y=\"16\">{beats[i].Label}</text><path d=\"M{x} 21v12\"/>");
            if (i > 0 && x - X(beats[i - 1].Time) > 36)
            {
                var interval = Math.Round(1000 * (beats[i].Time - beats[i - 1].Time));
                html.Line($"<text x=\"{(x + X(beats[i - 1].Time)) / 2}\" y=\"32\" class=\"ms\">{interval}</text>");
            }
        }

        html.Line(
            $"<text x=\"{Width / 2}\" y=\"{Bottom + 18}\" class=\"ms\">"
                + $"{Math.Round(from, 1)} to {Math.Round(to, 1)} s, with the intervals in ms</text></svg>"
        );
    }

    private int X(double time) => (int)Math.Round(Width * (time - from) / (to - from));

    private string Path()
    {
        var points = Trace.Points().ToList();
        var (low, high) = Sample.Range([
            .. points.Select(point => point.Value).Where(Portable.IsFinite).DefaultIfEmpty(),
        ]);
        var path = new StringBuilder();
        (int X, int Y)? last = null;
        foreach (var (time, value) in points)
        {
            if (!Portable.IsFinite(value))
            {
                last = null;
                continue;
            }

            var x = X(time);
            var y = (int)Math.Round(Bottom - (Bottom - Top) * (high > low ? (value - low) / (high - low) : 0.5));
            path.Append(last is { } before ? Invariant($"l{x - before.X} {y - before.Y}") : Invariant($"M{x} {y}"));
            last = (x, y);
        }

        return path.ToString();
    }
}

using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;
using OxyPlot;
using OxyPlot.Axes;

namespace HrvTools.Reporting.Charts;

/// <summary>A curve of one member of a group. Its x rises, and its y may be NaN.</summary>
/// <param name="Member">The same object for the curves of one recording.</param>
/// <param name="Line">Curves are averaged with those of the same line.</param>
/// <param name="X">In the unit of the chart's axis.</param>
/// <param name="Y">Likewise.</param>
internal sealed record MemberCurve(object Member, string Line, IReadOnlyList<double> X, IReadOnlyList<double> Y);

/// <summary>
/// Replaces a chart's curves by each group's mean, with Student's 95% interval at each point. On a logarithmic axis it
/// is the mean of the logarithms.
/// </summary>
internal sealed class GroupMeans(Chart chart, NoteList notes)
{
    private const double Level = 0.95;
    private const int MostPoints = 400;

    private readonly (double From, double To) shown = chart.ClearData();

    /// <param name="layers">The curves, with their groups.</param>
    /// <param name="pairsByIndex">Whether x is measured too, as in the singularity spectrum, and gets the band.</param>
    public void Draw(IEnumerable<Layer<MemberCurve>> layers, bool pairsByIndex = false)
    {
        chart.Title += ", means with 95% bands";
        foreach (var group in layers.GroupBy(layer => (layer.Label, layer.Value.Line)))
        {
            if (group.Key.Label is null && group.Count() > 1)
            {
                throw HrvError.ChartNotAvailable.Because(
                    $"There are more than {Pen.Distinct} groups to draw. Give -ColorBy a tag with fewer values."
                );
            }

            var (pen, curves) = (group.First().Pen, group.Select(layer => layer.Value).ToList());
            if (curves.Any(curve => curves.Count(other => ReferenceEquals(other.Member, curve.Member)) > 1))
            {
                notes.AddOnce(
                    "SharedRecording",
                    "Several curves of a group are of one recording, so its band is too narrow."
                );
            }

            var label = Invariant($"{group.Key.Label} (n = {curves.Count})");
            (pairsByIndex ? (Action<List<MemberCurve>, Pen, string>)DrawByIndex : DrawByPlace)(curves, pen, label);
        }
    }

    private static (double Mean, double Margin) Estimate(double[] values) =>
        (
            Sample.Mean(values),
            values.Length < 2
                ? 0
                : TQuantile.Central(Level, values.Length - 1) * Math.Sqrt(Sample.Variance(values) / values.Length)
        );

    private static double Scaled(Axis axis, double value) => axis is LogarithmicAxis ? Math.Log(value) : value;

    private static double Unscaled(Axis axis, double value) => axis is LogarithmicAxis ? Math.Exp(value) : value;

    /// <summary>NaN outside the curve.</summary>
    private static double Interpolated(double[] x, double[] y, double at)
    {
        const double Rounding = 1e-9;
        var next = Sample.FirstAtLeast(x, at - Rounding);
        return next < x.Length && x[next] <= at + Rounding ? y[next]
            : next == 0 || next == x.Length ? double.NaN
            : y[next - 1] + (y[next] - y[next - 1]) * (at - x[next - 1]) / (x[next] - x[next - 1]);
    }

    private void DrawByPlace(List<MemberCurve> curves, Pen pen, string label)
    {
        var scaled = curves.ConvertAll(curve =>
            (X: curve.X.Select(x => Scaled(chart.X, x)).ToArray(), Y: curve.Y.Select(y => Scaled(chart.Y, y)).ToArray())
        );
        double[] places =
        [
            .. curves
                .SelectMany(curve => curve.X)
                .Where(x => x >= shown.From && x <= shown.To)
                .Distinct()
                .OrderBy(x => x),
        ];

        // Where most members have dropped out, the mean would be of other people.
        var needed = Math.Min(curves.Count, Math.Max(2, (curves.Count + 1) / 2));
        var points = (
            from index in Sample.Spread(places.Length, MostPoints)
            let values = scaled
                .Select(curve => Interpolated(curve.X, curve.Y, Scaled(chart.X, places[index])))
                .Where(Portable.IsFinite)
                .ToArray()
            where values.Length >= needed
            select (X: places[index], Y: Estimate(values))
        ).ToList();
        List<double> Edge(int side) =>
            points.ConvertAll(point => Unscaled(chart.Y, point.Y.Mean + side * point.Y.Margin));
        chart.Band(points.ConvertAll(point => point.X), Edge(-1), Edge(1), pen.Faded(45));
        chart.Line(points.ConvertAll(point => point.X), Edge(0), pen with { Width = 2 }, label);
    }

    private void DrawByIndex(List<MemberCurve> curves, Pen pen, string label)
    {
        if (curves.Exists(curve => curve.X.Count != curves[0].X.Count))
        {
            throw HrvError.ChartNotAvailable.Because("The curves have different -Q, and cannot be averaged.");
        }

        var points = Enumerable
            .Range(0, curves[0].X.Count)
            .Select(i => (X: Estimate([.. curves.Select(curve => curve.X[i])]), Y: curves.Average(curve => curve.Y[i])))
            .ToList();
        var top = points.FindIndex(point => point.Y == points.Max(other => other.Y));
        foreach (var arm in new[] { points.Take(top + 1), points.Skip(top) })
        {
            IEnumerable<DataPoint> Edge(int side) =>
                arm.Select(point => new DataPoint(point.X.Mean + side * point.X.Margin, point.Y));
            chart.Band(Edge(-1), Edge(1), pen.Faded(45));
        }
        chart.Line(
            points.ConvertAll(point => point.X.Mean),
            points.ConvertAll(point => point.Y),
            pen with
            {
                Width = 2,
            },
            label
        );
    }
}

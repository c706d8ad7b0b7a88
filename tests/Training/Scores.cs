using HrvTools.Beats;
using HrvTools.Numerics;
using HrvTools.Steps.Cleaning;
using HrvTools.Validation;

namespace HrvTools.Training;

/// <summary>Scores each record with the network that it is paired with.</summary>
internal static class Scores
{
    public static void Print(string title, IEnumerable<(Record Record, Network Network)> pairs)
    {
        Console.WriteLine(title);
        foreach (var set in pairs.GroupBy(pair => pair.Record.Set))
        {
            foreach (var (reading, leads) in ((string[])["both leads", "first lead"]).Index())
            {
                var all = set.AsParallel()
                    .Select(pair => Of(pair.Record.Truth, pair.Record.Readings[reading], pair.Network))
                    .ToList();
                var (v, s) = (F1(all.Select(one => one.V)), F1(all.Select(one => one.S)));
                var right = all.SelectMany(one => one.Windows).Average(window => window.IsRight ? 100.0 : 0);
                Console.WriteLine($"  {set.Key}, {leads}: V {v:F1}, S {s:F1}, windows right {right:F1}");
            }
        }
    }

    private static double F1(IEnumerable<int[]> counts) =>
        200.0 * counts.Sum(one => one[0]) / counts.Sum(one => 2 * one[0] + one[1] + one[2]);

    private static (int[] V, int[] S, List<WindowScore> Windows) Of(
        LabelledRecord truth,
        Reading reading,
        Network network
    )
    {
        var series = FoundSeries.Of(reading.Signal, SignalKind.Ecg, reading.Beats, reading.Labels.By(network), []);
        var clean = SeriesRepair.Repair(series, new(new(), RepairMethod.Remove), [], Workers.One);
        int[] Counts(char label) => truth.Labelling(series.GetTimes(), series.GetLabels(), label);
        return (
            Counts('V'),
            Counts('S'),
            [.. truth.Windows(clean.GetTimes(), clean.ToArray(), clean.GetGapIndices(), 0)]
        );
    }
}

using HrvTools.Beats;
using HrvTools.Numerics;
using HrvTools.Steps.Cleaning;
using HrvTools.Validation;

namespace HrvTools.Training;

/// <summary>Scores each record with the models that it is paired with.</summary>
internal static class Scores
{
    public static void Print(string title, IEnumerable<(Record Record, LabelModels Models)> pairs)
    {
        Console.WriteLine(title);
        foreach (var set in pairs.GroupBy(pair => pair.Record.Set))
        {
            var (removed, corrected) = (Cleaned(set, RepairMethod.Remove), Cleaned(set, RepairMethod.Correct));
            var sound = corrected.Where(window => !window.HasEctopy);
            Console.WriteLine(
                $"  {set.Key}, bare intervals: windows right {Right(removed):F1} by Remove, "
                    + $"{Right(corrected):F1} by Correct, and {Right(sound):F1} of the clean ones"
            );
            foreach (var reading in Enumerable.Range(0, Math.Min(2, set.First().Record.Readings.Length)))
            {
                var all = set.AsParallel()
                    .Select(pair => Found(pair.Record, pair.Record.Readings[reading], pair.Models))
                    .ToList();
                var (v, s, leads) = (
                    F1(all.Select(one => one.V)),
                    F1(all.Select(one => one.S)),
                    reading == 0 ? "both leads" : "first lead"
                );
                var right = Right(all.SelectMany(one => one.Windows));
                Console.WriteLine($"  {set.Key}, {leads}: V {v:F1}, S {s:F1}, windows right {right:F1}");
            }
        }
    }

    private static double Right(IEnumerable<WindowScore> windows) =>
        windows.Select(window => window.IsRight ? 100.0 : 0).DefaultIfEmpty(double.NaN).Average();

    private static double F1(IEnumerable<int[]> counts) =>
        200.0 * counts.Sum(one => one[0]) / counts.Sum(one => 2 * one[0] + one[1] + one[2]);

    private static List<WindowScore> Cleaned(
        IEnumerable<(Record Record, LabelModels Models)> set,
        RepairMethod method
    ) =>
        [
            .. set.AsParallel()
                .SelectMany(pair =>
                    Windows(pair.Record, pair.Record.BareIntervals(), pair.Models, method, pair.Record.Truth.Times[0])
                ),
        ];

    private static List<WindowScore> Windows(
        Record record,
        RRSeries series,
        LabelModels models,
        RepairMethod method,
        double shift
    )
    {
        var clean = SeriesRepair.Repair(series, new(new() { Judge = models.Timing }, method), [], Workers.One);
        return [.. record.Truth.Windows(clean.GetTimes(), clean.ToArray(), clean.GetGapIndices(), shift)];
    }

    private static (int[] V, int[] S, List<WindowScore> Windows) Found(
        Record record,
        Reading reading,
        LabelModels models
    )
    {
        var series = FoundSeries.Of(
            reading.Signal,
            SignalKind.Ecg,
            reading.Beats,
            BeatLabels.Of(reading.Beats, Population.Adult, models)
        );
        int[] Counts(char label) => record.Truth.Labelling(series.GetTimes(), series.GetLabels(), label);
        return (Counts('V'), Counts('S'), Windows(record, series, models, RepairMethod.Remove, 0));
    }
}

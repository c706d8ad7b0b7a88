using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Waves;

namespace HrvTools.Analyses.Spectrum;

/// <summary>The power density over time, on a grid that stays small however long the series is.</summary>
/// <param name="Times">The middle of each column, in seconds from the series' start.</param>
/// <param name="ColumnSeconds">How much time a column stands for.</param>
/// <param name="Frequencies">The middle of each row, in Hz.</param>
/// <param name="Columns">The mean density of each column's windows in ms²/Hz, with NaN where there is none.</param>
internal sealed record Spectrogram(double[] Times, double ColumnSeconds, double[] Frequencies, double[][] Columns)
{
    public const int MostColumns = 144;
    public const int MostRows = 64;

    private const double TopOverHf = 1.25;

    public bool IsEmpty => !Columns.Any(column => column.Any(Portable.IsFinite));

    public static Spectrogram Of(RRSeries series, Band hf, Workers workers)
    {
        series.RequireMilliseconds("a spectrogram");
        var windows = new SlidingWindows(series, overlap: 0.75);
        var columns = Math.Min(MostColumns, windows.Count);
        var cells = (int)Math.Ceiling(TopOverHf * hf.High / windows.Step);
        var perRow = (cells + MostRows - 1) / MostRows;
        var rows = (cells + perRow - 1) / perRow;
        int FirstWindow(int column) => (int)Math.Round((double)column * windows.Count / columns);
        double[] Column(int column)
        {
            var sums = new double[rows];
            var counts = new int[rows];
            for (var window = FirstWindow(column); window < FirstWindow(column + 1); window++)
            {
                workers.ThrowIfStopped();
                var density = windows.Density(window, series.Times, series.Values) ?? [];
                for (var k = 1; k < Math.Min(density.Length, rows * perRow + 1); k++)
                {
                    sums[(k - 1) / perRow] += density[k];
                    counts[(k - 1) / perRow]++;
                }
            }

            return Sample.Of(rows, row => sums[row] / counts[row]);
        }

        var seconds = windows.Advance * windows.Count / columns;
        var start = windows.Middle(0) - windows.Advance / 2;
        return new(
            Sample.Of(columns, column => start + (column + 0.5) * seconds),
            seconds,
            Sample.Of(rows, row => (row * perRow + (perRow + 1) / 2.0) * windows.Step),
            workers.Map(columns, Column)
        );
    }

    /// <summary>A line for each column, up to the HF band of the result's spectrum or else of the population.</summary>
    public static IEnumerable<HrvCurve> Curves(RRSeries series, HrvResult? result, Workers workers)
    {
        var options = (result as SpectrumResult)?.Options ?? new() { Population = series.Population };
        var grid = Of(series, options.Hf, workers);
        if (grid.IsEmpty)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: a spectrogram needs {new SlidingWindows(series).Seconds} s with few gaps."
            );
        }

        return grid.Times.Select(
            (time, i) =>
                new HrvCurve(CurveKind.Spectrogram, Invariant($"t={time:F1}"), grid.Frequencies, grid.Columns[i])
        );
    }
}

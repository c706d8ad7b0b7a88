using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Reporting.Charts;

/// <summary>What can be seen of a stretch of a waveform: the lowest and highest sample of each narrow column.</summary>
internal sealed class StripTrace
{
    private const int MostColumns = 900;

    private readonly double rate;
    private readonly long first;
    private readonly long end;
    private readonly long perColumn;
    private readonly Column[] columns;
    private readonly double[] marks;
    private int mark;

    /// <param name="source">The samples, of which one block at a time is held.</param>
    /// <param name="from">In seconds, within the signal.</param>
    /// <param name="to">In seconds.</param>
    /// <param name="marks">Rising times at which to note the signal's height.</param>
    /// <param name="workers">For stopping.</param>
    public StripTrace(SampleSource source, double from, double to, double[] marks, Workers workers)
    {
        this.marks = marks;
        rate = source.Rate;
        first = Math.Min(source.Count - 1, (long)(from * rate));
        end = Math.Min(source.Count, (long)Math.Ceiling(to * rate) + 1);
        perColumn = (end - first + MostColumns - 1) / MostColumns;
        columns = new Column[(end - first + perColumn - 1) / perColumn];
        Heights = Sample.Of(marks.Length, _ => double.NaN);
        long passed = 0;
        foreach (var block in source.Blocks(workers).TakeWhile(_ => passed < end))
        {
            Take(block.Span, passed);
            passed += block.Length;
        }
    }

    /// <summary>The signal at each mark.</summary>
    public double[] Heights { get; }

    /// <summary>Seconds and values, with NaN where a whole column is missing.</summary>
    public IEnumerable<(double Time, double Value)> Points() =>
        columns.SelectMany(
            (column, i) =>
                column.HasSamples
                    ? new[] { column.Low, column.High }
                        .Distinct()
                        .OrderBy(point => point.At)
                        .Select(point => (point.At / rate, point.Value))
                    : [(StartOf(i), double.NaN)]
        );

    /// <summary>The columns that lack a sample, in seconds.</summary>
    public IEnumerable<(double From, double To)> Missing() =>
        Enumerable.Range(0, columns.Length).Where(i => columns[i].HasMissing).Select(i => (StartOf(i), StartOf(i + 1)));

    private void Take(ReadOnlySpan<double> samples, long passed)
    {
        var last = Math.Min(end, passed + samples.Length);
        for (var at = Math.Max(first, passed); at < last; at++)
        {
            columns[(at - first) / perColumn].Add(at, samples[(int)(at - passed)]);
        }

        for (; mark < marks.Length && Math.Round(marks[mark] * rate) < last; mark++)
        {
            Heights[mark] = samples[(int)(Math.Round(marks[mark] * rate) - passed)];
        }
    }

    private double StartOf(int column) => (first + column * perColumn) / rate;

    private struct Column
    {
        public (long At, double Value) Low { get; private set; }

        public (long At, double Value) High { get; private set; }

        public bool HasSamples { get; private set; }

        public bool HasMissing { get; private set; }

        public void Add(long at, double value)
        {
            if (double.IsNaN(value))
            {
                HasMissing = true;
                return;
            }

            Low = !HasSamples || value < Low.Value ? (at, value) : Low;
            High = !HasSamples || value > High.Value ? (at, value) : High;
            HasSamples = true;
        }
    }
}

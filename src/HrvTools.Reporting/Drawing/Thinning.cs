using OxyPlot;

namespace HrvTools.Reporting.Drawing;

/// <summary>Drops the points that a reader could not see, and never an extreme one.</summary>
internal static class Thinning
{
    private const int Columns = 900;
    private const int MostDots = 4000;

    /// <summary>
    /// Keeps the lowest and highest point of each narrow column, in their order. X must rise; a NaN in y lifts the pen.
    /// </summary>
    public static IEnumerable<DataPoint> Line(IReadOnlyList<double> x, IReadOnlyList<double> y, bool logX)
    {
        if (x.Count <= 2 * Columns)
        {
            return x.Select((value, i) => new DataPoint(value, y[i]));
        }

        double Position(int i) => logX ? Math.Log(x[i]) : x[i];
        double origin = Position(0);
        double perColumn = (Position(x.Count - 1) - origin) / Columns;
        int ColumnOf(int i) => (int)((Position(i) - origin) / perColumn);

        var points = new List<DataPoint>();
        var end = 0;
        while (end < x.Count)
        {
            var start = end;
            int low = start;
            int high = start;
            for (end = start + 1; end < x.Count && ColumnOf(end) == ColumnOf(start); end++)
            {
                low = y[end] < y[low] || double.IsNaN(y[low]) ? end : low;
                high = y[end] > y[high] || double.IsNaN(y[high]) ? end : high;
            }

            // Only a break that ends a column can be wide enough to see.
            int[] kept = [Math.Min(low, high), Math.Max(low, high), double.IsNaN(y[end - 1]) ? end - 1 : low];
            points.AddRange(kept.Distinct().Select(i => new DataPoint(x[i], y[i])));
        }

        return points;
    }

    /// <summary>Keeps one point in each cell of a grid, so every outlier stays and only crowds are thinned.</summary>
    public static List<DataPoint> Dots(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        var dots = x.Select((value, i) => new DataPoint(value, y[i])).Where(dot => dot.IsDefined()).ToList();
        for (var cells = 400.0; dots.Count > MostDots; cells *= 0.8)
        {
            double width = (dots.Max(dot => dot.X) - dots.Min(dot => dot.X)) / cells + 1e-300;
            double height = (dots.Max(dot => dot.Y) - dots.Min(dot => dot.Y)) / cells + 1e-300;
            var seen = new HashSet<(double, double)>();
            dots = dots.FindAll(dot => seen.Add((Math.Floor(dot.X / width), Math.Floor(dot.Y / height))));
        }

        return dots;
    }
}

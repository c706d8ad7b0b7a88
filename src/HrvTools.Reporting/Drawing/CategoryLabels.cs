using OxyPlot.Axes;

namespace HrvTools.Reporting.Drawing;

/// <summary>Fits the names of groups under an axis: level and wrapped where they can be, otherwise slanted.</summary>
internal static class CategoryLabels
{
    private const int MostLines = 3;
    private const double Padding = 24;
    private const double ValueAxis = 76;
    private const double Spacing = 8;

    public static void Apply(Axis axis, IReadOnlyList<string> names, int chartWidth, double fontSize)
    {
        // OxyPlot keeps half a label free at each end of the axis. On the left, the value axis may need more.
        var places = axis.Maximum - axis.Minimum;
        var room =
            Math.Min((chartWidth - Padding) / (places + 1), (chartWidth - Padding - ValueAxis) / (places + 0.5))
            - Spacing;
        var wrapped = names.Select(name => Wrap(Chart.Plain(name, 200), room, fontSize)).ToList();
        var height = wrapped.Max(lines => lines.Count);
        var fits =
            height <= MostLines
            && wrapped.SelectMany(lines => lines).All(line => TextMeasurer.Width(line, fontSize) <= room);

        // Labels of equal height share their first baseline.
        var labels = fits
            ? wrapped.ConvertAll(lines => string.Join("\n", lines) + new string('\n', height - lines.Count))
            : [.. names.Select(name => Chart.Plain(name, Chart.LongestLabel))];
        axis.Angle = fits ? 0 : -45;
        axis.AxisTitleDistance += fits && height > 1 ? Spacing : 0;
        axis.LabelFormatter = position => labels.ElementAtOrDefault((int)Math.Round(position)) ?? "";
    }

    private static List<string> Wrap(string text, double room, double fontSize)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count > 0 && TextMeasurer.Width($"{lines[^1]} {word}", fontSize) <= room)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}

using System.Collections;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;

namespace HrvTools.Hosting;

/// <summary>
/// The numbers of one series, as they arrive. Text among them is read at the end, as a column of a file would be.
/// </summary>
internal sealed class NumberList
{
    private readonly List<double> numbers = [];
    private readonly List<(int Index, string Text)> doubtful = [];
    private readonly List<string> sample = [];

    public int Count => numbers.Count;

    /// <summary>The numbers of a collection, or null if it holds anything else.</summary>
    public static double[]? TryReadAll(IEnumerable items)
    {
        var list = new NumberList();
        if (items is double[] doubles)
        {
            return [.. doubles];
        }

        return items.Cast<object?>().All(list.TryAdd) ? list.ToArray() : null;
    }

    public void AddRange(double[] values) => numbers.AddRange(values);

    /// <summary>Null and an empty cell are dropouts. A blank line, which Get-Content marks as one, is layout.</summary>
    public bool TryAdd(object? item)
    {
        if (!NumberInput.TryRead(item, out var number))
        {
            return false;
        }

        if ((NumberInput.Unwrap(item) as string)?.Trim() is { } text)
        {
            if (text.Length == 0 && item is PSObject line && line.Properties["ReadCount"] is not null)
            {
                return true;
            }

            if (sample.Count < TableSample.RowsSampled)
            {
                sample.Add(text);
            }

            if (NumberText.MayBeGrouped(text.AsSpan()))
            {
                doubtful.Add((Count, text));
            }
        }

        numbers.Add(number);
        return true;
    }

    public double[] ToArray(IntervalUnit unit = IntervalUnit.Auto)
    {
        var style = new NumberStyle(sample, unit);
        var all = numbers.ToArray();
        doubtful.ForEach(cell =>
            all[cell.Index] = style.TryParse(cell.Text.AsSpan(), out var value) ? value : double.NaN
        );
        return all;
    }
}

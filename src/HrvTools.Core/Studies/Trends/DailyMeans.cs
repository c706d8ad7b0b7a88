namespace HrvTools.Studies.Trends;

/// <summary>The mean of each day's values so far. Days are numbered, and must be added in order.</summary>
internal sealed class DailyMeans
{
    private readonly List<(long Day, double Sum, int Count)> days = [];

    /// <summary>NaN stands for no value, and is passed over.</summary>
    public void Add(long day, IEnumerable<double> values)
    {
        foreach (var value in values.Where(value => !double.IsNaN(value)))
        {
            if (days.Count == 0 || days[^1].Day != day)
            {
                days.Add((day, 0, 0));
            }

            days[^1] = (day, days[^1].Sum + value, days[^1].Count + 1);
        }
    }

    /// <summary>The means of the days that have one, both ends included.</summary>
    public double[] Between(long first, long last) =>
        [
            .. days.Skip(days.FindLastIndex(one => one.Day < first) + 1)
                .TakeWhile(one => one.Day <= last)
                .Select(one => one.Sum / one.Count),
        ];
}

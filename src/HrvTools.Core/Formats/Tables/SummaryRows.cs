using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>
/// Recognises what people work out under a column in a spreadsheet, which must not pass for intervals.
/// </summary>
internal static class SummaryRows
{
    public const int Most = 20;
    private const int LeastAbove = 10;
    private const int FullPrecision = 6;

    private static readonly char[] Separators = [' ', ':', '=', '_', '(', '[', '.'];
    private static readonly HashSet<string> Words = new(
        (
            "mean average avg median sd std stdev deviation sdnn rmssd min minimum max maximum sum total count "
            + "mittelwert durchschnitt standardabweichung stabw summe anzahl moyenne somme media promedio suma"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>
    /// The words, such as Mean RR, that open the row or stand next to its value. Null if there are none.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static string? Label(Rows rows, int column) =>
        rows.Count < 2 ? null : AsLabel(rows[0]) ?? AsLabel(rows[Math.Max(0, column - 1)]) ?? AsLabel(rows[column + 1]);

    /// <summary>
    /// Where the values end if a bare count, mean or SD of them follows; otherwise their length. A last interval may
    /// equal the mean by chance, so a mean counts only if it has more decimals than the intervals, or the SD follows.
    /// </summary>
    public static int EndOfData(double[] values)
    {
        var end = Math.Max(LeastAbove, values.Length - Most);
        if (end >= values.Length)
        {
            return values.Length;
        }

        var above = Moments.Of(values.AsSpan(0, end), default);
        var telling = Math.Min(FullPrecision, values.Take(end).Skip(end - 100).Max(Decimals) + 1);
        bool ShowsDeviation(double value) =>
            Shows(value, above.Deviation(lost: 1)) || Shows(value, above.Deviation(lost: 0));
        bool IsDeviation(int at) => at < values.Length && values[at] < above.Mean / 3 && ShowsDeviation(values[at]);
        bool IsTelling(int at) => Decimals(values[at]) >= telling || IsDeviation(at + 1);
        bool EndsBeats(int at) => values.Skip(at).Count(value => Math.Abs(value / above.Mean - 1) < 0.1) <= 3;
        bool IsMean(int at) => at < values.Length && Shows(values[at], above.Mean) && IsTelling(at) && EndsBeats(at);
        bool IsCount(int at) => values[at] == above.Count && IsMean(at + 1);
        while (end < values.Length && !(IsDeviation(end) || IsMean(end) || IsCount(end)))
        {
            above = Moments.Of(values.AsSpan(end++, 1), above);
        }

        return end;
    }

    [MethodImpl(Simd.Hot)]
    private static string? AsLabel(ReadOnlySpan<char> cell)
    {
        var text = cell.Length is > 1 and < 30 && char.IsLetter(cell[0]) ? cell.ToString() : null;
        return text is not null && Array.Exists(text.Split(Separators), Words.Contains) ? text : null;
    }

    private static bool Shows(double written, double exact) =>
        Math.Abs(written - exact) <= 0.5001 * Math.Pow(10, -Decimals(written));

    private static int Decimals(double value)
    {
        var decimals = 0;
        while (decimals < FullPrecision && Math.Abs(Math.Round(value, decimals) - value) > 1e-12)
        {
            decimals++;
        }

        return decimals;
    }

    private readonly record struct Moments(double Count, double Sum, double Squares)
    {
        public double Mean => Sum / Count;

        public double Deviation(int lost) => Math.Sqrt((Squares - Sum * Mean) / (Count - lost));

        [MethodImpl(Simd.Hot)]
        public static Moments Of(ReadOnlySpan<double> values, Moments before)
        {
            var (count, sum, squares) = before;
            foreach (var value in values)
            {
                if (value > 0)
                {
                    count = count + 1;
                    sum = sum + value;
                    squares = squares + value * value;
                }
            }

            return new(count, sum, squares);
        }
    }
}

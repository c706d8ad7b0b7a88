using System.Runtime.CompilerServices;

namespace HrvTools;

/// <summary>Recognises what people work out under a column in a spreadsheet, which must not pass for intervals.</summary>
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

    /// <summary>Whether a word such as Mean opens the row, or stands next to its value.</summary>
    [MethodImpl(Simd.Inline)]
    public static bool IsLabelled(Rows rows, int column) =>
        rows.Count > 1 && (IsLabel(rows[0]) || IsLabel(rows[Math.Max(0, column - 1)]) || IsLabel(rows[column + 1]));

    /// <summary>
    /// Where the values end if a bare mean or SD of them follows; otherwise their length. A last interval may equal the mean
    /// by chance, so a mean counts only if it has more decimals than the intervals, or the SD follows.
    /// </summary>
    public static int EndOfData(double[] values)
    {
        var end = Math.Max(LeastAbove, values.Length - Most);
        if (end >= values.Length)
        {
            return values.Length;
        }

        var above = Moments.Of(values.AsSpan(0, end), default);
        var usualDecimals = values.Take(end).Skip(end - 100).Max(Decimals);
        for (; end < values.Length; above = Moments.Of(values.AsSpan(end++, 1), above))
        {
            var (mean, deviation) = (above.Mean, above.Deviation);
            bool IsDeviation(double value) => value < mean / 3 && Shows(value, deviation);
            if (
                (IsDeviation(values[end]) && Decimals(values[end]) > usualDecimals)
                || (
                    Shows(values[end], mean)
                    && (Decimals(values[end]) >= Math.Min(FullPrecision, usualDecimals + 1) || values.Skip(end).Any(IsDeviation))
                    && values.Skip(end).Count(value => Math.Abs(value / mean - 1) < 0.1) <= 3
                )
            )
            {
                break;
            }
        }

        return end;
    }

    [MethodImpl(Simd.Hot)]
    private static bool IsLabel(ReadOnlySpan<char> cell) =>
        cell.Length is > 1 and < 30 && char.IsLetter(cell[0]) && Array.Exists(cell.ToString().Split(Separators), Words.Contains);

    private static bool Shows(double written, double exact) => Math.Abs(written - exact) <= 0.5001 * Math.Pow(10, -Decimals(written));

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

        public double Deviation => Math.Sqrt((Squares - Sum * Mean) / (Count - 1));

        [MethodImpl(Simd.Hot)]
        public static Moments Of(ReadOnlySpan<double> values, Moments before)
        {
            var (count, sum, squares) = before;
            foreach (var value in values)
            {
                if (value > 0)
                {
                    (count, sum, squares) = (count + 1, sum + value, squares + value * value);
                }
            }

            return new(count, sum, squares);
        }
    }
}

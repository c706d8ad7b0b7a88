using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>Descriptive statistics of a run of numbers.</summary>
internal static unsafe class Sample
{
    [MethodImpl(Simd.Hot)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        fixed (double* x = values)
        {
            // Two sums take turns, since each addition waits for the one before.
            Lanes even = default;
            Lanes odd = default;
            var i = 0;
            for (; i <= values.Length - 2 * Lanes.Width; i += 2 * Lanes.Width)
            {
                even += Lanes.Load(x + i);
                odd += Lanes.Load(x + i + Lanes.Width);
            }

            var sum = Lanes.Sum(even + odd);
            for (; i < values.Length; i++)
            {
                sum += x[i];
            }

            return sum;
        }
    }

    public static double Mean(ReadOnlySpan<double> values) => Sum(values) / values.Length;

    /// <summary>The sum of (a - centreA)(b - centreB) over the length of a.</summary>
    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    public static double SumOfProducts(
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        double centreA = 0,
        double centreB = 0
    )
    {
        fixed (
            double* x = a,
                y = b[..a.Length]
        )
        {
            Lanes even = default;
            Lanes odd = default;
            var offsetA = Lanes.All(centreA);
            var offsetB = Lanes.All(centreB);
            var i = 0;
            for (; i <= a.Length - 2 * Lanes.Width; i += 2 * Lanes.Width)
            {
                even += (Lanes.Load(x + i) - offsetA) * (Lanes.Load(y + i) - offsetB);
                odd += (Lanes.Load(x + i + Lanes.Width) - offsetA) * (Lanes.Load(y + i + Lanes.Width) - offsetB);
            }

            var sum = Lanes.Sum(even + odd);
            for (; i < a.Length; i++)
            {
                sum += (x[i] - centreA) * (y[i] - centreB);
            }

            return sum;
        }
    }

    /// <summary>The sum of squared deviations from the mean.</summary>
    public static double SumOfSquares(ReadOnlySpan<double> values)
    {
        var mean = Mean(values);
        return SumOfProducts(values, values, mean, mean);
    }

    /// <summary>Divides by n - 1.</summary>
    public static double Variance(ReadOnlySpan<double> values) => SumOfSquares(values) / (values.Length - 1);

    public static double StandardDeviation(ReadOnlySpan<double> values) => Math.Sqrt(Variance(values));

    public static double RootMeanSquare(ReadOnlySpan<double> values) =>
        Math.Sqrt(SumOfProducts(values, values) / values.Length);

    [MethodImpl(Simd.Hot)]
    public static (double Min, double Max) Range(ReadOnlySpan<double> values)
    {
        fixed (double* x = values)
        {
            Vector<double> lows = new(double.PositiveInfinity);
            Vector<double> highs = new(double.NegativeInfinity);
            var i = 0;
            for (; i <= values.Length - Simd.Width; i += Simd.Width)
            {
                lows = Simd.Min(lows, Simd.Load(x + i));
                highs = Simd.Max(highs, Simd.Load(x + i));
            }

            double min = double.PositiveInfinity;
            double max = double.NegativeInfinity;
            for (var lane = 0; lane < Simd.Width; lane++)
            {
                min = Math.Min(min, lows[lane]);
                max = Math.Max(max, highs[lane]);
            }

            for (; i < values.Length; i++)
            {
                min = Math.Min(min, x[i]);
                max = Math.Max(max, x[i]);
            }

            return (min, max);
        }
    }

    /// <summary>Whether the values differ by no more than rounding does.</summary>
    public static bool IsConstant(ReadOnlySpan<double> values)
    {
        var (min, max) = Range(values);
        return max - min <= Math.Max(1e-100, 1e-11 * Math.Max(Math.Abs(min), Math.Abs(max)));
    }

    /// <summary>A copy less its mean, with <paramref name="padding"/> zeros after it.</summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Centered(ReadOnlySpan<double> values, int padding = 0)
    {
        var mean = Mean(values);
        var centered = new double[values.Length + padding];
        for (var i = 0; i < values.Length; i++)
        {
            centered[i] = values[i] - mean;
        }

        return centered;
    }

    public static double[] Steps(ReadOnlySpan<double> values)
    {
        var steps = new double[Math.Max(0, values.Length - 1)];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = values[i + 1] - values[i];
        }

        return steps;
    }

    public static double[] Sorted(ReadOnlySpan<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>By Hoare's selection, which leaves the lower half below the middle and sorts no more.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Median(ReadOnlySpan<double> values)
    {
        // Selection cannot order a NaN.
        if (double.IsNaN(Sum(values)))
        {
            return Quantile(Sorted(values), 0.5);
        }

        using var copy = new Scratch(values.Length);
        var x = copy.Span;
        values.CopyTo(x);
        var middle = x.Length / 2;
        for (int low = 0, high = x.Length - 1; low < high; )
        {
            var (pivot, i, j) = (x[middle], low, high);
            while (i <= j)
            {
                for (; x[i] < pivot; i++) { }
                for (; x[j] > pivot; j--) { }
                if (i <= j)
                {
                    (x[i], x[j]) = (x[j], x[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < middle ? i : low, middle < i ? j : high);
        }

        var below = x.Length % 2 == 1 ? x[middle] : Range(x[..middle]).Max;
        return below + (x[middle] - below) / 2;
    }

    /// <summary>Interpolates between order statistics, as NumPy and R do by default.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double share)
    {
        var position = share * (sorted.Length - 1);
        var below = (int)position;
        return sorted[below] + (position - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]);
    }

    /// <summary>The first index whose value is at least <paramref name="value"/>, or the length.</summary>
    [MethodImpl(Simd.Hot)]
    public static int FirstAtLeast(ReadOnlySpan<double> sorted, double value)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// The long-run variance, times the length, with Bartlett weights. The values must have mean zero.
    /// </summary>
    public static double LongRunSum(ReadOnlySpan<double> values, int lags)
    {
        var sum = SumOfProducts(values, values);
        for (var lag = 1; lag <= Math.Min(lags, values.Length - 1); lag++)
        {
            sum += 2 * (1 - lag / (lags + 1.0)) * SumOfProducts(values[lag..], values);
        }

        return sum;
    }

    /// <summary>The indices below <paramref name="count"/>, thinned evenly if they are too many.</summary>
    public static int[] Spread(int count, int most) =>
        [.. Enumerable.Range(0, Math.Min(count, most)).Select(i => (int)((long)i * count / Math.Min(count, most)))];

    [MethodImpl(Simd.Hot)]
    public static double[] Of(int count, Func<int, double> valueAt)
    {
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = valueAt(i);
        }

        return values;
    }
}

using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// Convolves one series in linear time with weights whose tail is a sum of exponential decays. A block of results
/// depends on a row of numbers: the values of the block before, those of its own, and one running sum of all earlier
/// values for each decay. So the convolution is a product of small matrices. For one thread.
/// </summary>
internal sealed unsafe class DecayFilter
{
    public const int Block = 16;

    /// <summary>How many weights are given one by one.</summary>
    public const int HeadLength = 2 * Block;

    /// <summary>The least lag from which the decays must add up to the weights.</summary>
    public const int TailStart = Block + 1;

    /// <summary>Results are written this many at a time, so their arrays need as many to spare.</summary>
    public const int Tile = 4 * Block;

    /// <summary>
    /// Rows are held for this many values. They do not depend on the weights, so a shorter series makes them once. For
    /// a long one, making them again is as quick as fetching them.
    /// </summary>
    private const int Stretch = 32 * Tile;

    private readonly double[] values;
    private readonly Decays decays;
    private readonly int rowLength;

    /// <summary>The rows of a stretch, and the running sums that the next starts from.</summary>
    private readonly double[] heldRows;
    private int heldStart = -1;

    public DecayFilter(double[] values, Decays decays)
    {
        this.values = values;
        this.decays = decays;
        Terms = HeadLength + decays.Count;
        rowLength = HeadLength + decays.PaddedCount;
        var tiles = (Math.Min(values.Length, Stretch) + Tile - 1) / Tile;
        heldRows = new double[4 * tiles * rowLength + decays.PaddedCount];
    }

    /// <summary>The numbers that describe one set of weights: its head, then the amplitude of each decay.</summary>
    public int Terms { get; }

    /// <summary>Filters by two sets of weights at once, since they share the loads of the rows.</summary>
    [MethodImpl(Simd.Hot), SkipLocalsInit]
    public void Apply(
        ReadOnlySpan<double> firstTerms,
        ReadOnlySpan<double> secondTerms,
        Span<double> first,
        Span<double> second
    )
    {
        var memory = stackalloc double[2 * Block * Terms + Simd.Padding];
        var matrix = Lanes.Aligned(memory);
        FillMatrix(firstTerms, matrix);
        FillMatrix(secondTerms, matrix + Block);
        fixed (
            double* rows = heldRows,
                firstResults = first[..(values.Length + Tile)],
                secondResults = second[..(values.Length + Tile)]
        )
        {
            for (var start = 0; start < values.Length; start += Stretch)
            {
                var end = Math.Min(start + Stretch, values.Length);
                if (heldStart != start)
                {
                    FillRows(start, end, rows);
                }

                var tileRows = rows;
                for (var at = start; at < end; at += Tile, tileRows += 4 * rowLength)
                {
                    Multiply(tileRows, matrix, firstResults + at, secondResults + at);
                }
            }
        }
    }

    /// <summary>What each number of a row adds to each result of its block.</summary>
    [MethodImpl(Simd.Hot)]
    private void FillMatrix(ReadOnlySpan<double> terms, double* matrix)
    {
        // Zeros stand for the negative lags.
        var head = stackalloc double[Block + HeadLength];
        terms[..HeadLength].CopyTo(new Span<double>(head + Block, HeadLength));
        for (var place = 0; place < HeadLength; place++, matrix += 2 * Block)
        {
            for (var i = 0; i < Block; i += Lanes.Width)
            {
                Lanes.Store(matrix + i, Lanes.Load(head + HeadLength - place + i));
            }
        }

        fixed (double* release = decays.Release)
        {
            var left = release;
            foreach (var amplitude in terms[HeadLength..Terms])
            {
                for (var i = 0; i < Block; i += Lanes.Width)
                {
                    Lanes.Store(matrix + i, Lanes.All(amplitude) * Lanes.Load(left + i));
                }

                left += Block;
                matrix += 2 * Block;
            }
        }
    }

    /// <summary>Stretches come in order, so the sums that one leaves are those that the next needs.</summary>
    [MethodImpl(Simd.Hot)]
    private void FillRows(int start, int end, double* rows)
    {
        var carried = rows + heldRows.Length - decays.PaddedCount;
        if (start == 0)
        {
            new Span<double>(rows, Block).Clear();
            new Span<double>(carried, decays.PaddedCount).Clear();
        }

        for (var at = start; at < end; at += Tile, rows += 4 * rowLength)
        {
            FillValues(at, rows);
            FillSums(rows, carried);
        }

        heldStart = start;
    }

    /// <summary>Past the series' end a row keeps older numbers, which reach only the results to spare.</summary>
    [MethodImpl(Simd.Hot)]
    private void FillValues(int start, double* row)
    {
        for (var at = start; at < start + Tile && at < values.Length; at += Block, row += rowLength)
        {
            var from = Math.Max(at - Block, 0);
            var known = values.AsSpan(from, Math.Min(at + Block, values.Length) - from);
            known.CopyTo(new Span<double>(row + Block - (at - from), known.Length));
        }
    }

    /// <summary>
    /// A row's oldest block joins the sums of the next row. The last row's are carried to the next tile.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void FillSums(double* rows, double* carried)
    {
        nint stride = rowLength;
        nint count = decays.PaddedCount;
        fixed (
            double* lost = decays.Losses,
                taken = decays.Intake
        )
        {
            for (nint k = 0; k < count; k += Lanes.Width)
            {
                Lanes added0 = default;
                Lanes added1 = default;
                Lanes added2 = default;
                Lanes added3 = default;
                var shares = taken + k;
                for (var value = rows; value < rows + Block; value++, shares += count)
                {
                    var share = Lanes.Load(shares);
                    added0 = Lanes.MultiplyAdd(Lanes.All(value), share, added0);
                    added1 = Lanes.MultiplyAdd(Lanes.All(value + stride), share, added1);
                    added2 = Lanes.MultiplyAdd(Lanes.All(value + 2 * stride), share, added2);
                    added3 = Lanes.MultiplyAdd(Lanes.All(value + 3 * stride), share, added3);
                }

                var loss = Lanes.Load(lost + k);
                var target = rows + HeadLength + k;
                var sums = StoreAndAge(target, Lanes.Load(carried + k), loss, added0);
                sums = StoreAndAge(target + stride, sums, loss, added1);
                sums = StoreAndAge(target + 2 * stride, sums, loss, added2);
                Lanes.Store(carried + k, StoreAndAge(target + 3 * stride, sums, loss, added3));
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Lanes StoreAndAge(double* target, Lanes sums, Lanes loss, Lanes added)
    {
        Lanes.Store(target, sums);
        return sums + added - sums * loss;
    }

    /// <summary>
    /// Four rows by two sets of weights make eight independent sums, which keep the multipliers busy.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Multiply(double* rows, double* matrix, double* first, double* second)
    {
        nint stride = rowLength;
        var end = rows + Terms;
        for (var i = 0; i < Block; i += Lanes.Width)
        {
            Lanes a0 = default;
            Lanes a1 = default;
            Lanes a2 = default;
            Lanes a3 = default;
            Lanes b0 = default;
            Lanes b1 = default;
            Lanes b2 = default;
            Lanes b3 = default;
            var weights = matrix + i;
            for (var term = rows; term < end; term++, weights += 2 * Block)
            {
                var a = Lanes.Load(weights);
                var b = Lanes.Load(weights + Block);
                var x = Lanes.All(term);
                a0 = Lanes.MultiplyAdd(x, a, a0);
                b0 = Lanes.MultiplyAdd(x, b, b0);
                x = Lanes.All(term + stride);
                a1 = Lanes.MultiplyAdd(x, a, a1);
                b1 = Lanes.MultiplyAdd(x, b, b1);
                x = Lanes.All(term + 2 * stride);
                a2 = Lanes.MultiplyAdd(x, a, a2);
                b2 = Lanes.MultiplyAdd(x, b, b2);
                x = Lanes.All(term + 3 * stride);
                a3 = Lanes.MultiplyAdd(x, a, a3);
                b3 = Lanes.MultiplyAdd(x, b, b3);
            }

            Lanes.Store(first + i, a0);
            Lanes.Store(first + i + Block, a1);
            Lanes.Store(first + i + 2 * Block, a2);
            Lanes.Store(first + i + 3 * Block, a3);
            Lanes.Store(second + i, b0);
            Lanes.Store(second + i + Block, b1);
            Lanes.Store(second + i + 2 * Block, b2);
            Lanes.Store(second + i + 3 * Block, b3);
        }
    }
}

using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// Convolves in linear time with weights whose tail is a sum of exponential decays. A block of results depends on the
/// values of its own block and the one before, and on one running sum of all earlier values for each decay. So the
/// convolution is a product of small matrices. Threads can share a filter.
/// </summary>
internal sealed unsafe class DecayFilter
{
    /// <summary>How many weights are given one by one.</summary>
    public const int HeadLength = 2 * Block;

    /// <summary>The least lag from which the decays must add up to the weights.</summary>
    public const int TailStart = Block + 1;

    /// <summary>Results are written this many at a time, so their arrays need as many to spare.</summary>
    public const int Tile = 4 * Block;

    private const int Block = 16;

    private readonly int decays;
    private readonly int paddedDecays;

    /// <summary>By decay: the share of a running sum lost over a block. The share kept would round to 1.</summary>
    private readonly double[] losses;

    /// <summary>By place in a block, then decay: what is left of a value at the block's end.</summary>
    private readonly double[] intake;

    /// <summary>By decay, then place in a block: what is left there of a running sum.</summary>
    private readonly double[] release;

    /// <param name="rates">Each decay falls as e^(-rate lag).</param>
    [MethodImpl(Simd.Hot)]
    public DecayFilter(double[] rates)
    {
        decays = rates.Length;
        paddedDecays = (decays + 7) / 8 * 8;
        losses = new double[paddedDecays];
        intake = new double[Block * paddedDecays];
        release = new double[decays * Block];
        for (var k = 0; k < decays; k++)
        {
            var kept = Math.Exp(-rates[k]);
            var left = 1.0;
            for (var i = Block - 1; i >= 0; i--)
            {
                intake[i * paddedDecays + k] = left;
                left *= kept;
            }

            losses[k] = Math.Tanh(Block * rates[k] / 2) * (1 + left);
            for (var i = 0; i < Block; i++)
            {
                left *= kept;
                release[k * Block + i] = left;
            }
        }
    }

    /// <summary>The numbers that describe one set of weights: its head, then the amplitude of each decay.</summary>
    public int Terms => HeadLength + decays;

    private int RowLength => HeadLength + paddedDecays;

    /// <summary>Filters by two sets of weights at once, since they share the running sums.</summary>
    [MethodImpl(Simd.Hot)]
    public void Apply(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> firstTerms,
        ReadOnlySpan<double> secondTerms,
        Span<double> first,
        Span<double> second
    )
    {
        var memory = stackalloc double[2 * Block * Terms + 4 * RowLength + paddedDecays + 8];
        var matrix = Lanes.Aligned(memory);
        var rows = matrix + 2 * Block * Terms;
        var carried = rows + 4 * RowLength;
        FillMatrix(firstTerms, matrix);
        FillMatrix(secondTerms, matrix + Block);
        fixed (
            double* firstResults = first[..(values.Length + Tile)],
                secondResults = second[..(values.Length + Tile)]
        )
        {
            for (var start = 0; start < values.Length; start += Tile)
            {
                FillValues(values[start..], rows);
                FillSums(rows, carried);
                Multiply(rows, matrix, firstResults + start, secondResults + start);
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

        fixed (double* left = release)
        {
            for (var k = 0; k < decays; k++, matrix += 2 * Block)
            {
                var amplitude = Lanes.All(terms[HeadLength + k]);
                for (var i = 0; i < Block; i += Lanes.Width)
                {
                    Lanes.Store(matrix + i, amplitude * Lanes.Load(left + k * Block + i));
                }
            }
        }
    }

    /// <summary>Each block of a tile has a row: the block before, the block itself, and the running sums.</summary>
    [MethodImpl(Simd.Hot)]
    private void FillValues(ReadOnlySpan<double> rest, double* rows)
    {
        var last = rows + 3 * RowLength;
        fixed (double* values = rest)
        {
            for (var at = 0; at < Tile && at < rest.Length; at += Block, rows += RowLength)
            {
                Unsafe.CopyBlock(rows, last + Block, Block * sizeof(double));
                if (at + Block <= rest.Length)
                {
                    Unsafe.CopyBlock(rows + Block, values + at, Block * sizeof(double));
                }
                else
                {
                    rest[at..].CopyTo(new Span<double>(rows + Block, Block));
                }

                last = rows;
            }
        }
    }

    /// <summary>
    /// A row's oldest block joins the sums of the next row. The last row's are carried to the next tile.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void FillSums(double* rows, double* carried)
    {
        nint stride = RowLength;
        nint count = paddedDecays;
        fixed (
            double* lost = losses,
                taken = intake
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
        nint stride = RowLength;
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

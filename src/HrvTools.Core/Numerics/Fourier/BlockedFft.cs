using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// The four-step FFT, for lengths that outgrow the cache. Seen as a matrix, the data needs transforms of its columns, a
/// twiddle, and transforms of its rows. Each takes a strip at a time, so memory is crossed twice and threads share the
/// strips.
/// </summary>
internal sealed unsafe class BlockedFft
{
    private const int Strip = 16;
    private const int RowsAhead = 16;
    private const int TileRows = 64;

    private readonly int rows;
    private readonly int columns;
    private readonly Workers workers;
    private readonly ComplexArray transposed;
    private readonly (ComplexArray Data, ComplexArray Scratch)?[] buffers;

    // The twiddle of row r and column c + b is that of r c, itself a coarse times a fine turn, times that of r b.
    private readonly ComplexArray coarse;
    private readonly ComplexArray fine;
    private readonly ComplexArray withinStrip;

    public BlockedFft(int length, Workers workers)
    {
        rows = 1;
        columns = 1;
        this.workers = workers;
        foreach (var factor in FftPlan.Factor(length)!.OrderByDescending(factor => factor))
        {
            if (rows <= columns)
            {
                rows *= factor;
            }
            else
            {
                columns *= factor;
            }
        }

        ComplexArray Turns(int count, Func<int, double> steps)
        {
            var turns = new ComplexArray(count);
            for (var i = 0; i < count; i++)
            {
                turns.Re[i] = Math.Cos(2 * Math.PI * steps(i) / length);
                turns.Im[i] = -Math.Sin(2 * Math.PI * steps(i) / length);
            }

            return turns;
        }

        coarse = Turns(columns, i => (double)i * rows);
        fine = Turns(rows, i => i);
        withinStrip = Turns(rows * Strip, i => i / Strip * (i % Strip));
        transposed = new ComplexArray(length);
        buffers = new (ComplexArray, ComplexArray)?[Math.Min(workers.Threads, 16)];
    }

    public void Forward(ComplexArray data)
    {
        TransformColumns(data, rows, columns, TwiddleAndTranspose);
        TransformColumns(transposed, columns, rows, (strip, first) =>
            CopyStrip(strip, Strip, 0, data, rows, first, columns, Math.Min(Strip, rows - first))
        );
    }

    private void TransformColumns(ComplexArray matrix, int height, int width, Action<ComplexArray, int> store)
    {
        var plan = FftPlan.For(height);
        var taken = 0;
        workers.For(buffers.Length, slot =>
        {
            // Neighbouring strips share cache lines, so a thread takes several in a row.
            const int Run = 4 * Strip;
            int TakeRun() => Interlocked.Add(ref taken, Run) - Run;
            for (var start = TakeRun(); start < width; start = TakeRun())
            {
                workers.ThrowIfStopped();
                var (strip, scratch) = buffers[slot] ??= (
                    new(Strip * Math.Max(rows, columns)),
                    new(Strip * Math.Max(rows, columns))
                );
                for (var first = start; first < Math.Min(start + Run, width); first += Strip)
                {
                    CopyStrip(matrix, width, first, strip, Strip, 0, height, Math.Min(Strip, width - first));
                    plan.Forward(strip, scratch, Strip);
                    store(strip, first);
                }
            }
        });
    }

    [MethodImpl(Simd.Hot)]
    private static void CopyStrip(
        ComplexArray source,
        nint sourceWidth,
        int sourceColumn,
        ComplexArray target,
        nint targetWidth,
        int targetColumn,
        int height,
        int count
    )
    {
        for (var part = 0; part < 2; part++)
        {
            fixed (
                double* sources = part == 0 ? source.Re : source.Im,
                    targets = part == 0 ? target.Re : target.Im
            )
            {
                double* from = sources + sourceColumn;
                double* to = targets + targetColumn;
                for (var row = 0; row < height; row++, from += sourceWidth, to += targetWidth)
                {
                    // The processor does not foresee a stride of many cache lines.
                    var ahead = sourceWidth > Strip ? from + RowsAhead * sourceWidth : to + RowsAhead * targetWidth;
                    Simd.Prefetch(ahead);
                    Simd.Prefetch(ahead + Strip / 2);
                    Simd.Prefetch(ahead + Strip - 1);
                    nint i = 0;
                    for (; i + Lanes.Width <= count; i += Lanes.Width)
                    {
                        Lanes.Store(to + i, Lanes.Load(from + i));
                    }

                    for (; i < count; i++)
                    {
                        to[i] = from[i];
                    }
                }
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void TwiddleAndTranspose(ComplexArray strip, int first)
    {
        fixed (
            double* re = strip.Re,
                im = strip.Im,
                turnRe = withinStrip.Re,
                turnIm = withinStrip.Im,
                outRe = transposed.Re,
                outIm = transposed.Im
        )
        {
            for (var row = 0; row < rows; row++)
            {
                var high = Math.DivRem(row * first, rows, out var low);
                var c = Lanes.All(coarse.Re[high] * fine.Re[low] - coarse.Im[high] * fine.Im[low]);
                var s = Lanes.All(coarse.Re[high] * fine.Im[low] + coarse.Im[high] * fine.Re[low]);
                for (nint at = row * Strip, end = at + Strip; at < end; at += Lanes.Width)
                {
                    Lanes a = Lanes.Load(turnRe + at);
                    Lanes b = Lanes.Load(turnIm + at);
                    Lanes wRe = a * c - b * s;
                    Lanes wIm = a * s + b * c;
                    Lanes x = Lanes.Load(re + at);
                    Lanes y = Lanes.Load(im + at);
                    Lanes.Store(re + at, x * wRe - y * wIm);
                    Lanes.Store(im + at, x * wIm + y * wRe);
                }
            }

            // A tile stays in the first cache while its columns are read out.
            for (nint top = 0; top < rows; top += TileRows)
            {
                nint bottom = top + TileRows < rows ? top + TileRows : rows;
                for (nint column = 0; column < Strip && first + column < columns; column++)
                {
                    for (nint row = top, target = (first + column) * rows + top; row < bottom; row++, target++)
                    {
                        outRe[target] = re[row * Strip + column];
                        outIm[target] = im[row * Strip + column];
                    }
                }
            }
        }
    }
}

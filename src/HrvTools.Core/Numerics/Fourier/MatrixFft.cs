using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// The four-step FFT, for a length with small prime factors. Seen as a matrix, the data needs transforms of its
/// columns, a twiddle, and transforms of its rows. A strip of them, one in each lane, stays in cache until it is
/// finished, so memory is crossed only twice, and threads share the strips.
/// </summary>
internal sealed unsafe class MatrixFft
{
    private const int WorthThreads = 1 << 15;

    /// <summary>Neighbouring strips share cache lines, so a thread takes several in a row.</summary>
    private const int StripsInARow = 8;

    /// <summary>The processor cannot foresee a stride of many cache lines, so it is told this far on.</summary>
    private const int Ahead = 16;

    private readonly int rows;
    private readonly int columns;
    private readonly Workers workers;
    private readonly ColumnFft down;
    private readonly ColumnFft across;

    // The twiddle of a row and a column is that of the strip's first column times that of the lane.
    private readonly ComplexArray stripTurns;
    private readonly ComplexArray laneTurns;

    /// <summary>The matrix between the two steps: each strip of rows in one piece, ready to be transformed.</summary>
    private readonly double[] transposed;
    private readonly nint rowStripLength;

    /// <summary>A strip of columns for each thread.</summary>
    private readonly double[]?[] buffers;

    public MatrixFft(int length, Workers workers)
    {
        rows = BestRows(length);
        columns = length / rows;
        this.workers = workers;
        down = new(rows);
        across = new(columns);
        stripTurns = Turns(Strips(columns), rows, Lanes.Width, length);
        laneTurns = Turns(rows, Lanes.Width, 1, length);
        rowStripLength = Strips(columns) * Lanes.Width * ComplexLanes.Size;
        transposed = new double[Strips(rows) * rowStripLength + Simd.Padding];
        buffers = new double[]?[length >= WorthThreads ? Math.Min(workers.Threads, Strips(rows)) : 1];
    }

    public void Forward(ComplexArray data)
    {
        fixed (double* memory = transposed)
        {
            var rowStrips = Lanes.Aligned(memory);
            ForEachStrip(columns, (strip, thread) => TransformColumns(data, strip, thread, rowStrips));
            ForEachStrip(rows, (strip, _) => TransformRows(rowStrips + strip * rowStripLength, strip, data));
        }
    }

    private static int Strips(int count) => (count + Lanes.Width - 1) / Lanes.Width;

    /// <summary>The height of the matrix that leaves few lanes empty and is nearly square.</summary>
    private static int BestRows(int length)
    {
        long Cost(int rows) => (long)Strips(rows) * Strips(length / rows) * Lanes.Width + rows + length / rows;
        var best = 1;
        for (var rows = 2; rows <= length / rows; rows++)
        {
            if (length % rows == 0 && Cost(rows) < Cost(best))
            {
                best = rows;
            }
        }

        return best;
    }

    /// <summary>A table whose entry at i and j is turned by i j steps.</summary>
    [MethodImpl(Simd.Hot)]
    private static ComplexArray Turns(int height, int width, int step, int stepsPerTurn)
    {
        var turns = new ComplexArray(height * width);
        for (var i = 0; i < turns.Length; i++)
        {
            turns.SetRoot(i, (long)(i / width) * (i % width) * step, stepsPerTurn);
        }

        return turns;
    }

    private void ForEachStrip(int count, Action<int, int> transform)
    {
        var strips = Strips(count);
        var taken = 0;
        int TakeRun() => Interlocked.Add(ref taken, StripsInARow) - StripsInARow;
        workers.For(buffers.Length, thread =>
        {
            for (var start = TakeRun(); start < strips; start = TakeRun())
            {
                workers.ThrowIfStopped();
                for (var strip = start; strip < Math.Min(start + StripsInARow, strips); strip++)
                {
                    transform(strip, thread);
                }
            }
        });
    }

    /// <summary>Lanes past the last column read the next row's numbers, and nobody reads what they give.</summary>
    [MethodImpl(Simd.Hot)]
    private void TransformColumns(ComplexArray data, int strip, int thread, double* rowStrips)
    {
        var buffer = buffers[thread] ??= new double[(rows + Lanes.Width) * ComplexLanes.Size + Simd.Padding];
        fixed (
            double* re = data.Re,
                im = data.Im,
                memory = buffer
        )
        {
            var column = Lanes.Aligned(memory);
            var end = column + rows * ComplexLanes.Size;
            nint at = strip * Lanes.Width;
            nint width = columns;
            for (var element = column; element < end; element += ComplexLanes.Size, at += width)
            {
                Prefetch(re, im, at + Ahead * width);
                ComplexLanes.Store(element, ComplexLanes.Load(re + at, im + at));
            }

            down.Forward(column);
            TwiddleAndTranspose(column, strip, tile: end, rowStrips + strip * Lanes.Width * ComplexLanes.Size);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void TwiddleAndTranspose(double* column, int strip, double* tile, double* target)
    {
        var places = down.Places;
        fixed (
            double* laneRe = laneTurns.Re,
                laneIm = laneTurns.Im,
                stripRe = &stripTurns.Re[strip * rows],
                stripIm = &stripTurns.Im[strip * rows]
        )
        {
            for (var row = 0; row < places.Length; target += rowStripLength)
            {
                var end = Math.Min(row + Lanes.Width, places.Length);
                for (var element = tile; row < end; row++, element += ComplexLanes.Size)
                {
                    var at = row * Lanes.Width;
                    var turn =
                        ComplexLanes.Load(laneRe + at, laneIm + at) * ComplexLanes.All(stripRe + row, stripIm + row);
                    ComplexLanes.Store(element, turn * ComplexLanes.Load(column + places[row] * ComplexLanes.Size));
                }

                Lanes.Transpose(tile, ComplexLanes.Size, target, ComplexLanes.Size);
                Lanes.Transpose(tile + Lanes.Width, ComplexLanes.Size, target + Lanes.Width, ComplexLanes.Size);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void TransformRows(double* elements, int strip, ComplexArray data)
    {
        across.Forward(elements);
        var lanes = Math.Min(Lanes.Width, rows - strip * Lanes.Width);
        fixed (
            double* re = data.Re,
                im = data.Im
        )
        {
            nint at = strip * Lanes.Width;
            nint height = rows;
            foreach (var place in across.Places)
            {
                var element = elements + place * ComplexLanes.Size;
                Prefetch(re, im, at + Ahead * height);
                CopyLanes(element, re + at, lanes);
                CopyLanes(element + Lanes.Width, im + at, lanes);
                at += height;
            }
        }
    }

    /// <summary>The line of a vector's first lane is left from the strip before.</summary>
    [MethodImpl(Simd.Inline)]
    private static void Prefetch(double* re, double* im, nint at)
    {
        Simd.Prefetch(re + at + Lanes.Width - 1);
        Simd.Prefetch(im + at + Lanes.Width - 1);
    }

    [MethodImpl(Simd.Inline)]
    private static void CopyLanes(double* source, double* target, int count)
    {
        if (count == Lanes.Width)
        {
            Lanes.Store(target, Lanes.Load(source));
            return;
        }

        for (var lane = 0; lane < count; lane++)
        {
            target[lane] = source[lane];
        }
    }
}

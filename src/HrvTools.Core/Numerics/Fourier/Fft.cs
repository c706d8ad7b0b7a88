namespace HrvTools.Numerics.Fourier;

/// <summary>
/// The unscaled discrete Fourier transform at any length, for one thread. Math.NET's is too slow for our inner loops,
/// and the fast libraries take only powers of two, which surrogates cannot use.
/// </summary>
internal sealed class Fft
{
    private readonly Action<ComplexArray> transform;

    public Fft(int length, Workers? workers = null)
    {
        workers ??= Workers.One;
        transform = ColumnFft.Supports(length) ? new MatrixFft(length, workers).Forward : Bluestein(length, workers);
    }

    /// <summary>The least length from <paramref name="atLeast"/> on that transforms quickly.</summary>
    public static int FastLength(int atLeast)
    {
        var best = long.MaxValue;
        foreach (var odd in (int[])[1, 3, 5, 15, 25, 75, 125, 625, 3125])
        {
            var size = 16L * odd;
            while (size < atLeast)
            {
                size *= 2;
            }

            best = Math.Min(best, size);
        }

        return checked((int)best);
    }

    /// <summary>Replaces the data by its transform.</summary>
    public void Forward(ComplexArray data) => transform(data);

    /// <summary>The inverse, times the length. Swapping the parts before and after reverses the direction.</summary>
    public void Backward(ComplexArray data)
    {
        data.SwapParts();
        Forward(data);
        data.SwapParts();
    }

    /// <summary>jk = (j^2 + k^2 - (k - j)^2) / 2 makes the transform a convolution, which can be padded.</summary>
    private static Action<ComplexArray> Bluestein(int length, Workers workers)
    {
        ComplexArray chirp = new(length);
        ComplexArray filter = new(Convolution.LengthFor(length));
        for (var j = 0; j < length; j++)
        {
            chirp.SetRoot(j, (long)j * j, 2L * length);
            var mirror = (filter.Length - j) % filter.Length;
            filter.Re[j] = chirp.Re[j];
            filter.Im[j] = -chirp.Im[j];
            filter.Re[mirror] = filter.Re[j];
            filter.Im[mirror] = filter.Im[j];
        }

        var convolution = new Convolution(filter, workers);
        return data =>
        {
            workers.ThrowIfStopped();
            convolution.ApplyBetween(chirp, data);
        };
    }
}

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// The unscaled discrete Fourier transform at any length, for one thread. Math.NET's is too slow for our inner loops,
/// and the fast libraries take only powers of two, which surrogates cannot use.
/// </summary>
internal sealed class Fft
{
    private const int LongestInCache = 1 << 15;

    private readonly int length;
    private readonly Action<ComplexArray> transform;
    private readonly (ComplexArray Chirp, ComplexArray Filter, ComplexArray Padded)? bluestein;

    public Fft(int length, Workers? workers = null)
    {
        this.length = length;
        var size = FftPlan.Supports(length) ? length : FastLength(2 * length - 1);
        transform =
            size > LongestInCache ? new BlockedFft(size, workers ?? Workers.One).Forward : InCache(size, workers);
        if (size == length)
        {
            return;
        }

        // Bluestein: jk = (j^2 + k^2 - (k - j)^2) / 2 makes the transform a convolution, which can be padded.
        ComplexArray chirp = new(length);
        ComplexArray filter = new(size);
        for (var j = 0; j < length; j++)
        {
            var angle = Math.PI * ((long)j * j % (2L * length)) / length;
            chirp.Re[j] = Math.Cos(angle);
            chirp.Im[j] = -Math.Sin(angle);
            filter.Re[j] = chirp.Re[j] / size;
            filter.Im[j] = -chirp.Im[j] / size;
            var mirror = (size - j) % size;
            filter.Re[mirror] = filter.Re[j];
            filter.Im[mirror] = filter.Im[j];
        }

        transform(filter);
        bluestein = (chirp, filter, new ComplexArray(size));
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

    /// <summary>Replaces the data, whose arrays may be exchanged for others, by its transform.</summary>
    public void Forward(ComplexArray data)
    {
        if (bluestein is not var (chirp, filter, padded))
        {
            transform(data);
            return;
        }

        padded.SetProduct(data, chirp, length);
        padded.Clear(length);
        transform(padded);
        padded.SetProduct(padded, filter, padded.Length);
        padded.SwapParts();
        transform(padded);
        padded.SwapParts();
        data.SetProduct(padded, chirp, length);
    }

    /// <summary>The inverse, times the length. Swapping the parts before and after reverses the direction.</summary>
    public void Backward(ComplexArray data)
    {
        data.SwapParts();
        Forward(data);
        data.SwapParts();
    }

    private static Action<ComplexArray> InCache(int size, Workers? workers)
    {
        var plan = FftPlan.For(size);
        var scratch = new ComplexArray(size);
        return data =>
        {
            workers?.ThrowIfStopped();
            plan.Forward(data, scratch);
        };
    }
}

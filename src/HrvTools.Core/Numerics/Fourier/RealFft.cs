using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// The lowest frequencies of a real series, whose length is one of <see cref="Fft.FastLength"/>. As it lies in memory,
/// the series is a column of <see cref="ComplexLanes"/>: with four lanes, each of their eight parts holds every eighth
/// sample. So one short transform gives the spectra of all parts, and only the wanted frequencies need joining.
/// </summary>
internal sealed unsafe class RealFft
{
    private const int LongestKept = 1 << 16;

    /// <summary>Preparing a short transform takes many times as long as using it.</summary>
    private static readonly ConcurrentDictionary<int, RealFft> Kept = new();

    private readonly ColumnFft column;

    /// <summary>How far the delay of each of the first samples turns the lowest frequency.</summary>
    private readonly ComplexArray delays = new(ComplexLanes.Size);

    private RealFft(int length)
    {
        column = new(length / ComplexLanes.Size);
        for (var sample = 0; sample < delays.Length; sample++)
        {
            delays.SetRoot(sample, sample, length);
        }
    }

    /// <summary>Fills the spectrum's parts, and spoils the values.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Lowest(Span<double> values, Span<double> re, Span<double> im)
    {
        var fft =
            values.Length > LongestKept ? new(values.Length) : Kept.GetOrAdd(values.Length, length => new(length));
        fixed (double* elements = values)
        {
            fft.column.Forward(elements);
            fft.Join(elements, re, im);
        }
    }

    /// <summary>The spectra of a lane's two parts are the conjugate-even and conjugate-odd parts of its own.</summary>
    [MethodImpl(Simd.Hot)]
    private void Join(double* elements, Span<double> re, Span<double> im)
    {
        var places = column.Places;
        fixed (
            double* cos = delays.Re,
                sin = delays.Im
        )
        {
            var evenStep = ComplexLanes.Load(cos, sin);
            var oddStep = ComplexLanes.Load(cos + Lanes.Width, sin + Lanes.Width);
            ComplexLanes evenTurn = new(Lanes.All(0.5), default);
            var oddTurn = evenTurn;
            for (int k = 0, at = 0; k < re.Length; k++, at = at + 1 < places.Length ? at + 1 : 0)
            {
                var own = ComplexLanes.Load(elements + places[at] * ComplexLanes.Size);
                var mirror = ComplexLanes.Load(elements + places[at == 0 ? 0 : places.Length - at] * ComplexLanes.Size);
                var sum =
                    evenTurn * new ComplexLanes(own.Re + mirror.Re, own.Im - mirror.Im)
                    + oddTurn * new ComplexLanes(own.Im + mirror.Im, mirror.Re - own.Re);
                re[k] = Lanes.Sum(sum.Re);
                im[k] = Lanes.Sum(sum.Im);
                evenTurn *= evenStep;
                oddTurn *= oddStep;
            }
        }
    }
}

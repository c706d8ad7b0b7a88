using HrvTools.Analyses.Ardi;
using HrvTools.Analyses.Entropy;
using HrvTools.Analyses.Mfdfa;
using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Numerics.Fourier;
using HrvTools.Synthesis;

namespace HrvTools.Benchmarks;

internal sealed record Kernel(string Name, string Element, double Elements, Needs Needs, Action Work);

/// <summary>Each kernel at its default settings, on one thread, with the count of what an element needs.</summary>
internal static class Kernels
{
    /// <summary>The length of a real day's recording. It has large prime factors, as most lengths do.</summary>
    private const int Day = 106_459;

    public static IEnumerable<Kernel> All() =>
        [
            Dvv(2000),
            Transform(2000),
            Transform(Day),
            Sort(Day),
            Ardi(),
            AlphaC(1000),
            Mfdfa(100_000),
            Entropy(1_000_000),
        ];

    private static double[] Heart(int beats) =>
        Synthesizer.Create(new SynthesisOptions { Beats = beats, Seed = 1 }, Workers.One).Values.ToArray();

    /// <summary>Half of the distances are made in double precision, and then all in single.</summary>
    private static Kernel Dvv(int beats)
    {
        var series = Heart(beats);
        var options = new DvvOptions();
        double vectors = beats - options.Dimension * options.Lag;
        var needs = new Needs(MultiplyAdds: options.Dimension, ScatteredWrites: 1);
        return new($"DVV, {beats} beats", "pair of vectors", vectors * vectors, needs, () =>
            DvvKernel.Curve(series, options, Workers.One)
        );
    }

    /// <summary>By the usual count of 5 n log2 n operations, two of which make a multiply-add.</summary>
    private static Kernel Transform(int length)
    {
        static double MultiplyAdds(int n) => 2.5 * n * Math.Log2(n);
        var all = ColumnFft.Supports(length) ? MultiplyAdds(length) : 2 * MultiplyAdds(Convolution.LengthFor(length));
        var series = Heart(length);
        var fft = new Fft(length);
        var data = new ComplexArray(length);
        void Work()
        {
            series.CopyTo(data.Re, 0);
            series.CopyTo(data.Im, 0);
            fft.Forward(data);
        }

        return new($"Transform, {length} points", "point", length, new(MultiplyAdds: all / length), Work);
    }

    /// <summary>Each of three digits is counted, moves its bucket's end, and moves the value.</summary>
    private static Kernel Sort(int length)
    {
        var series = Heart(length);
        var sorter = new RankSorter(length);
        int[] unsorted = [.. Enumerable.Range(0, length)];
        var order = new int[length];
        void Work()
        {
            unsorted.CopyTo(order, 0);
            sorter.Sort(series, order);
        }

        return new($"Sort, {length} values", "value", length, new(ScatteredWrites: 9), Work);
    }

    /// <summary>A weight and its product with a sample, at each bandwidth before any weight can be dropped.</summary>
    private static Kernel Ardi()
    {
        var options = new ArdiOptions();
        var segment = Heart(options.SegmentLength);
        double targets = options.SegmentLength - options.MaxOrder;
        var needs = new Needs(MultiplyAdds: 2 * (1 + Neighbours.Squarings));
        return new("ARDI", "pair at one order", targets * targets * options.MaxOrder, needs, () =>
            ArdiKernel.Errors(segment, options, Workers.One)
        );
    }

    private static Kernel AlphaC(int beats)
    {
        var filter = new Differintegrator(Heart(beats), Workers.One);
        var terms = DecayFilter.HeadLength + FractionalWeights.For(beats).Decays.Count;
        return new($"AlphaC, {beats} beats", "beat at one order", 2 * beats, new(MultiplyAdds: terms), () =>
            filter.ApplyTwo(0.3, 0.4)
        );
    }

    /// <summary>A point's distance from its box's chord, and that times its position and times itself.</summary>
    private static Kernel Mfdfa(int beats)
    {
        var boxes = new BoxVariances(Heart(beats));
        var scales = new MfdfaOptions().Scales(beats);
        double points = scales.Sum(scale => 2 * (beats / scale * scale));
        void Work() => Array.ForEach(scales, scale => boxes.At(scale, order: 1, fromBothEnds: true));
        return new($"MFDFA, {beats} beats", "point in one box", points, new(MultiplyAdds: 3), Work);
    }

    /// <summary>Two comparisons of 32 bits for each point that the window holds in the four strips.</summary>
    private static Kernel Entropy(int beats)
    {
        var series = Heart(beats);
        var tolerance = 0.2 * Sample.StandardDeviation(series);
        var windowShare = new TemplateMatches(series, 1, tolerance, Workers.One).Short.Average() / beats;
        var tested = 4 * (1 << GridSweep.StripBits(beats)) * windowShare;
        return new($"Entropy, {beats} beats", "beat at one scale", beats, new(MultiplyAdds: tested), () =>
            _ = new TemplateMatches(series, 2, tolerance, Workers.One)
        );
    }
}

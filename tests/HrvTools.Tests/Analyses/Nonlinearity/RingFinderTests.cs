using HrvTools.Analyses.Nonlinearity;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class RingFinderTests
{
    private const int Dimension = 5;
    private const int Radii = 125;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-30, 0)]
    [InlineData(1e30, 0)]
    [InlineData(1, 1e4)]
    [InlineData(1, 1e9)]
    public void A_curve_is_the_plain_one_at_any_scale_and_beside_an_outlier(double scale, double outlier)
    {
        double[] x = [.. Noise(400, seed: 3).Select(value => value * scale)];
        x[200] += outlier;
        var options = new DvvOptions();
        Near(
            Plain.Dvv(x, options.Dimension, options.Lag, options.Span, options.Radii),
            DvvKernel.Curve(x, options, Threads(1)).Variance,
            1e-9
        );
    }

    // Each radius lies a billionth of a ring short of, or beyond, a distance that whole numbers give again and again.
    // Single precision cannot tell the two cases apart.
    [Theory]
    [InlineData(-1e-9)]
    [InlineData(1e-9)]
    public void A_distance_at_the_very_edge_of_a_ring_falls_on_its_own_side(double nudge)
    {
        var random = new Random(5);
        double[] x = [.. Enumerable.Range(0, 128).Select(_ => 800.0 + random.Next(7))];
        var vectors = new DvvEmbedding(x, Dimension, lag: 1);
        var unit = (vectors.Values.Take(x.Length).Max() - vectors.Values.Take(x.Length).Min()) / (x.Max() - x.Min());
        var finder = new RingFinder(vectors, Radii, nudge * unit / 10, unit / 10);
        int[] references = [.. Enumerable.Range(0, RoughDistances.Width)];

        int Ring(int one, int other)
        {
            var squares = Enumerable.Range(0, Dimension).Sum(axis => Math.Pow(x[one + axis] - x[other + axis], 2));
            return Enumerable.Range(0, Radii).Count(ring => (ring + nudge) / 10 < Math.Sqrt(squares));
        }

        var expected = Enumerable.Range(0, vectors.Count).SelectMany(other => references.Select(r => Ring(r, other)));
        Assert.Equal(expected, Rings(finder, references, vectors.Count));
    }

    private static unsafe int[] Rings(RingFinder finder, int[] references, int count)
    {
        var rings = new int[RoughDistances.Block * RoughDistances.Width];
        fixed (int* rows = rings)
        {
            finder.Find(finder.Rough.Around(references), 0, count, stride: 1, rows);
        }

        return rings[..(count * RoughDistances.Width)];
    }
}

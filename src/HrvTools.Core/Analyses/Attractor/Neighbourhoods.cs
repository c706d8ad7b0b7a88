using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Attractor;

/// <summary>
/// The distances from some reference points to all points outside their Theiler window: how many fall below each
/// radius, and which point is nearest.
/// </summary>
internal sealed class Neighbourhoods
{
    /// <summary>The exponent of a distance's fourth power gives its bin, with no logarithm.</summary>
    public const int RadiiPerOctave = 4;

    /// <summary>The radii run from 2^-20 to 2^12 standard deviations.</summary>
    private const int LowestBin = -20 * RadiiPerOctave;
    private const int Bins = 32 * RadiiPerOctave;

    private const int MostReferences = 5000;
    private const int Block = 1024;

    private readonly DelayVectors points;
    private readonly int theiler;
    private readonly long[] counts = new long[Bins];

    /// <summary>The points are in standard deviations.</summary>
    public Neighbourhoods(DelayVectors points, int theiler, Workers workers)
    {
        this.points = points;
        this.theiler = theiler;
        var references = Sample.Spread(points.Count, MostReferences);
        Nearest = workers.Map(references.Length, i => Visit(references[i]));
        var below = 0.0;
        PairsBelow = Array.ConvertAll(counts, count => below += count);
    }

    /// <summary>Each reference point with its nearest neighbour, or -1 if it has none.</summary>
    public (int Point, int Neighbour)[] Nearest { get; }

    public double[] PairsBelow { get; }

    public static double Radius(int bin) => Math.Pow(2, (bin + LowestBin + 1.0) / RadiiPerOctave);

    [MethodImpl(Simd.Hot)]
    private (int, int) Visit(int point)
    {
        Span<double> buffer = stackalloc double[Block];
        Span<int> own = stackalloc int[Bins];
        own.Clear();
        var least = double.PositiveInfinity;
        var nearest = -1;
        for (var first = 0; first < points.Count; first += Block)
        {
            var squares = buffer[..Math.Min(Block, points.Count - first)];
            points.SquaredDistances(point, first, squares);
            for (var i = 0; i < squares.Length; i++)
            {
                if (Math.Abs(first + i - point) <= theiler)
                {
                    continue;
                }

                var square = squares[i];
                own[Math.Min(Math.Max(Bits.Exponent(square * square) - LowestBin, 0), Bins - 1)]++;

                // An exact copy, which rounding makes, has no distance whose growth could be followed.
                if (square < least && square > 0)
                {
                    least = square;
                    nearest = first + i;
                }
            }
        }

        lock (counts)
        {
            for (var bin = 0; bin < Bins; bin++)
            {
                counts[bin] += own[bin];
            }
        }

        return (point, nearest);
    }
}

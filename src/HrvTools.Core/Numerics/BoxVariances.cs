using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>The kernel of DFA and MFDFA: what is left of the profile in each box once a polynomial is fitted.</summary>
internal sealed unsafe class BoxVariances
{
    private readonly double[] profile;
    private readonly int length;

    public BoxVariances(ReadOnlySpan<double> values)
    {
        length = values.Length;
        profile = Sample.Centered(values, Simd.Padding);
        Differintegrator.ShiftOrder(profile.AsSpan(0, length), -1);
    }

    /// <summary>
    /// The mean squared residual of each whole box from the start, then of as many from the end if asked.
    /// </summary>
    public double[] At(int scale, int order, bool fromBothEnds)
    {
        var boxes = length / scale;
        var variances = new double[fromBothEnds ? 2 * boxes : boxes];
        var basis = order == 1 ? null : OrthonormalPolynomials(scale, order);
        fixed (double* start = profile)
        {
            for (var side = 0; side * boxes < variances.Length; side++)
            {
                var first = start + side * (length - boxes * scale);
                if (basis is null)
                {
                    AroundLines(first, scale, variances.AsSpan(side * boxes, boxes));
                }
                else
                {
                    AroundPolynomials(first, basis, variances.AsSpan(side * boxes, boxes));
                }
            }
        }

        return variances;
    }

    /// <summary>The mean squared residual around a line, over the boxes that start at every point.</summary>
    public double MeanOfOverlapping(int scale, Workers workers)
    {
        var variances = new double[length / scale];
        var sum = 0.0;
        fixed (double* start = profile)
        {
            for (var offset = 0; offset < scale && offset + scale <= length; offset++)
            {
                workers.ThrowIfStopped();
                var tiling = variances.AsSpan(0, (length - offset) / scale);
                AroundLines(start + offset, scale, tiling);
                sum += Sample.Sum(tiling);
            }
        }

        return sum / (length - scale + 1);
    }

    /// <summary>
    /// One pass of three sums. Taking off the chord from a box's first point to its last changes no residual, and keeps
    /// the sums small enough that subtracting them loses no digits.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void AroundLines(double* box, int scale, Span<double> variances)
    {
        var last = (scale - 1) / Simd.Width * Simd.Width;
        var lanes = Simd.LaneNumbers();
        var insideBox = Vector.AsVectorDouble(Vector.LessThan(lanes, new Vector<double>(scale - last)));
        Vector<double> firstPositions = lanes - new Vector<double>((scale - 1) / 2.0);
        Vector<double> lastPositions = firstPositions + new Vector<double>(last);
        Vector<double> advance = new(Simd.Width);
        double perPoint = 1.0 / scale;
        double perStep = 1.0 / (scale - 1);
        double perSpread = 12 / (scale * ((double)scale * scale - 1));
        for (var index = 0; index < variances.Length; index++, box += scale)
        {
            Vector<double> fall = new((box[0] - box[scale - 1]) * perStep);
            Vector<double> middle = new((box[0] + box[scale - 1]) / 2);
            var position = firstPositions;
            var sums = Simd.MultiplyAdd(lastPositions, fall, Simd.Load(box + last) - middle) & insideBox;
            Vector<double> moments = sums * lastPositions;
            Vector<double> squares = sums * sums;
            for (double* at = box, end = box + last; at < end; at += Simd.Width, position += advance)
            {
                var offChord = Simd.MultiplyAdd(position, fall, Simd.Load(at) - middle);
                sums += offChord;
                moments += offChord * position;
                squares += offChord * offChord;
            }

            double sum = Simd.Sum(sums);
            double moment = Simd.Sum(moments);
            variances[index] =
                Math.Abs(Simd.Sum(squares) - sum * sum * perPoint - moment * moment * perSpread) * perPoint;
        }
    }

    /// <summary>The basis is orthonormal, so taking off each component in turn leaves the fit's residual.</summary>
    [MethodImpl(Simd.Hot)]
    private static void AroundPolynomials(double* box, double[][] basis, Span<double> variances)
    {
        var scale = basis[0].Length;
        var residual = new double[scale];
        for (var index = 0; index < variances.Length; index++, box += scale)
        {
            new ReadOnlySpan<double>(box, scale).CopyTo(residual);
            foreach (var polynomial in basis)
            {
                RemoveComponent(residual, polynomial);
            }

            variances[index] = Sample.SumOfProducts(residual, residual) / scale;
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void RemoveComponent(double[] values, double[] unitVector)
    {
        var share = Sample.SumOfProducts(values, unitVector);
        var i = 0;
        for (; i <= values.Length - Simd.Width; i += Simd.Width)
        {
            (new Vector<double>(values, i) - share * new Vector<double>(unitVector, i)).CopyTo(values, i);
        }

        for (; i < values.Length; i++)
        {
            values[i] -= share * unitVector[i];
        }
    }

    /// <summary>Made once a scale, so that no box needs a matrix.</summary>
    private static double[][] OrthonormalPolynomials(int scale, int order)
    {
        var basis = new double[order + 1][];
        for (var degree = 0; degree <= order; degree++)
        {
            var next = Sample.Of(scale, i => degree == 0 ? 1 : basis[degree - 1][i] * (i - (scale - 1) / 2.0));
            for (var lower = 0; lower < degree; lower++)
            {
                RemoveComponent(next, basis[lower]);
            }

            var norm = Math.Sqrt(Sample.SumOfProducts(next, next));
            basis[degree] = Array.ConvertAll(next, value => value / norm);
        }

        return basis;
    }
}

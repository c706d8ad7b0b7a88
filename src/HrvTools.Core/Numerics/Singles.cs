using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>Loops over samples in single precision.</summary>
internal static unsafe class Singles
{
    public static float[] Of(double[] values) => Array.ConvertAll(values, value => (float)value);

    /// <summary>Copies the values less an offset. Returns whether all of them are finite.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool Narrow(ReadOnlySpan<double> values, double offset, Span<float> narrowed)
    {
        var shift = new Vector<double>(offset);
        Vector<float> faults = default;
        var i = 0;
        fixed (double* source = values)
        fixed (float* target = narrowed)
        {
            for (; i + Vector<float>.Count <= values.Length; i += Vector<float>.Count)
            {
                var both = Vector.Narrow(Simd.Load(source + i) - shift, Simd.Load(source + i + Simd.Width) - shift);
                Simd.Store(target + i, both);
                faults += both * Vector<float>.Zero;
            }
        }

        var fault = Simd.Sum(faults);
        for (; i < values.Length; i++)
        {
            narrowed[i] = (float)(values[i] - offset);
            fault += narrowed[i] * 0;
        }

        return fault == 0;
    }

    /// <summary>The array must have <see cref="Simd.Padding"/> to spare.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Square(float[] values, int count)
    {
        for (var i = 0; i < count; i += Vector<float>.Count)
        {
            var some = new Vector<float>(values, i);
            (some * some).CopyTo(values, i);
        }
    }

    /// <inheritdoc cref="Square"/>
    [MethodImpl(Simd.Hot)]
    public static void Root(float[] values, int count)
    {
        for (var i = 0; i < count; i += Vector<float>.Count)
        {
            Vector.SquareRoot(Vector.Abs(new Vector<float>(values, i))).CopyTo(values, i);
        }
    }

    /// <summary>The value at a rank among a few, which are sorted on the way.</summary>
    [MethodImpl(Simd.Hot)]
    public static float Ranked(Span<float> few, double share)
    {
        for (var i = 1; i < few.Length; i++)
        {
            var value = few[i];
            var at = i;
            for (; at > 0 && few[at - 1] > value; at--)
            {
                few[at] = few[at - 1];
            }

            few[at] = value;
        }

        return few[(int)(share * (few.Length - 1) + 0.5)];
    }
}

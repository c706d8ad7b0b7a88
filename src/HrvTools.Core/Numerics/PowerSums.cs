using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace HrvTools.Numerics;

/// <summary>A table whose entries have four numbers: a count, a sum, a sum of squares and a filler.</summary>
internal static unsafe class PowerSums
{
    /// <summary>
    /// Counts a value into as many entries as a vector has single-precision lanes. Entry k lies k entries after the
    /// number that place k gives.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static void Add(double value, double* table, int* places)
    {
#if NET
        if (Vector256.IsHardwareAccelerated && Vector<float>.Count == 8)
        {
            var powers = Vector256.Create(1, value, value * value, 0);
            AddFourTimes(powers, table, (uint*)places);
            AddFourTimes(powers, table + 16, (uint*)places + 4);
            return;
        }
#endif
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            var entry = table + places[lane] + 4 * lane;
            entry[0] += 1;
            entry[1] += value;
            entry[2] += value * value;
        }
    }

#if NET
    [MethodImpl(Simd.Inline)]
    private static void AddFourTimes(Vector256<double> powers, double* table, uint* places)
    {
        *(Vector256<double>*)(table + places[0]) += powers;
        *(Vector256<double>*)(table + places[1] + 4) += powers;
        *(Vector256<double>*)(table + places[2] + 8) += powers;
        *(Vector256<double>*)(table + places[3] + 12) += powers;
    }
#endif
}

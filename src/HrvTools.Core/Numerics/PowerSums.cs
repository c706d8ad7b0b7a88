using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace HrvTools.Numerics;

/// <summary>A table whose entries have four numbers: a count, a sum, a sum of squares and a filler.</summary>
internal static unsafe class PowerSums
{
    /// <summary>
    /// Counts a value into one entry for each lane of two <see cref="Lanes"/>. A place is the index of the entry's
    /// first number plus <see cref="Simd.RoundingShift"/>.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static void Add(double value, double* table, double* places)
    {
#if NET
        if (Vector256.IsHardwareAccelerated && Lanes.Width >= 4)
        {
            var powers = Vector256.Create(1, value, value * value, 0);
            AddFourTimes(powers, table, places);
            AddFourTimes(powers, table, places + 4);
            if (Lanes.Width == 8)
            {
                AddFourTimes(powers, table, places + 8);
                AddFourTimes(powers, table, places + 12);
            }

            return;
        }
#endif
        for (var lane = 0; lane < 2 * Lanes.Width; lane++)
        {
            var entry = table + *(uint*)(places + lane);
            entry[0] += 1;
            entry[1] += value;
            entry[2] += value * value;
        }
    }

#if NET
    [MethodImpl(Simd.Inline)]
    private static void AddFourTimes(Vector256<double> powers, double* table, double* places)
    {
        *(Vector256<double>*)(table + *(uint*)places) += powers;
        *(Vector256<double>*)(table + *(uint*)(places + 1)) += powers;
        *(Vector256<double>*)(table + *(uint*)(places + 2)) += powers;
        *(Vector256<double>*)(table + *(uint*)(places + 3)) += powers;
    }
#endif
}

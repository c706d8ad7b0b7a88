using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools;

/// <summary>The averages over the boxes of one scale, for every q. NaN where only flat boxes are left.</summary>
/// <param name="LogFluctuation">ln F_q(s).</param>
/// <param name="WeightedLog">sum(F^q ln F) / sum(F^q), whose slope on ln s is the Hölder exponent.</param>
/// <param name="FlatBoxes">The boxes left out for q at or below 0.</param>
internal sealed record ScaleMoments(double[] LogFluctuation, double[] WeightedLog, int FlatBoxes)
{
    [MethodImpl(Simd.Hot)]
    public static ScaleMoments Of(double[] variances, double flatBelow, double[] qs)
    {
        // Flat boxes go to the back, so that q <= 0 reads a prefix of the same logarithms.
        var logs = new double[variances.Length + Simd.Padding];
        int uneven = 0,
            flat = 0;
        foreach (var variance in variances)
        {
            logs[variance > flatBelow ? uneven++ : variances.Length - ++flat] = Math.Log(variance > 1e-300 ? variance : 1e-300) / 2;
        }

        var least = Sample.Range(logs.AsSpan(0, uneven)).Min;
        var greatest = Sample.Range(logs.AsSpan(0, variances.Length)).Max;
        var moments = new ScaleMoments(new double[qs.Length], new double[qs.Length], flat);
        for (var k = 0; k < qs.Length; k++)
        {
            (moments.LogFluctuation[k], moments.WeightedLog[k]) = qs[k] switch
            {
                > 0 => PowerMean(logs, variances.Length, qs[k], greatest),
                _ when uneven == 0 => (double.NaN, double.NaN),
                < 0 => PowerMean(logs, uneven, qs[k], least),
                _ => (Sample.Mean(logs.AsSpan(0, uneven)), Sample.Mean(logs.AsSpan(0, uneven))),
            };
        }

        return moments;
    }

    /// <summary>Powers are taken relative to the dominant box, so that no q can overflow.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe (double LogMean, double WeightedLog) PowerMean(double[] logs, int count, double q, double dominant)
    {
        Vector<double> powers = default,
            weighted = default,
            exponent = new(q),
            origin = new(dominant),
            lanes = Simd.LaneNumbers();
        fixed (double* log = logs)
        {
            for (var i = 0; i < count; i += Simd.Width)
            {
                var relative = Simd.Load(log + i) - origin;
                var power = Simd.Exp(exponent * relative);
                if (count - i < Simd.Width)
                {
                    power &= Vector.AsVectorDouble(Vector.LessThan(lanes, new Vector<double>(count - i)));
                }

                powers += power;
                weighted = Simd.MultiplyAdd(power, relative, weighted);
            }
        }

        var total = Simd.Sum(powers);
        return (dominant + Math.Log(total / count) / q, dominant + Simd.Sum(weighted) / total);
    }
}

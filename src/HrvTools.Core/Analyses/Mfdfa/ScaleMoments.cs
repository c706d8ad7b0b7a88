using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Mfdfa;

/// <summary>The averages over the boxes of one scale, for every q. NaN where only flat boxes are left.</summary>
/// <param name="LogFluctuation">ln F_q(s).</param>
/// <param name="WeightedLog">sum(F^q ln F) / sum(F^q), whose slope on ln s is the Hölder exponent.</param>
/// <param name="FlatBoxes">The boxes left out for q at or below 0.</param>
internal sealed record ScaleMoments(double[] LogFluctuation, double[] WeightedLog, int FlatBoxes)
{
    /// <summary>The <paramref name="qs"/> must rise.</summary>
    [MethodImpl(Simd.Hot)]
    public static ScaleMoments Of(double[] variances, double flatBelow, double[] qs)
    {
        // Flat boxes go to the back, so that q <= 0 reads a prefix of the same logarithms.
        var logs = new double[variances.Length + Simd.Padding];
        int uneven = 0;
        int flat = 0;
        foreach (var variance in variances)
        {
            var log = Math.Log(variance > 1e-300 ? variance : 1e-300) / 2;
            if (variance > flatBelow)
            {
                logs[uneven] = log;
                uneven++;
            }
            else
            {
                flat++;
                logs[variances.Length - flat] = log;
            }
        }

        var moments = new ScaleMoments(new double[qs.Length], new double[qs.Length], flat);
        int negatives = Sample.FirstAtLeast(qs, 0);
        int firstPositive = Sample.FirstAtLeast(qs, double.Epsilon);
        var atZero = Sample.Mean(logs.AsSpan(0, uneven));
        moments.LogFluctuation.AsSpan(0, firstPositive).Fill(atZero);
        moments.WeightedLog.AsSpan(0, firstPositive).Fill(atZero);
        moments.SetPowerMeans(logs, variances.Length, qs, firstPositive, direction: 1);
        if (uneven > 0)
        {
            moments.SetPowerMeans(logs, uneven, qs, negatives - 1, direction: -1);
        }

        return moments;
    }

    /// <summary>
    /// Walks the q of one sign away from 0. Each power is the last times F^(step in q), so an even grid needs one
    /// exponential a box. Powers are relative to the dominant box, so none can overflow, and are kept clear of the
    /// denormals.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void SetPowerMeans(double[] logs, int count, double[] qs, int first, int direction)
    {
        var (least, greatest) = Sample.Range(logs.AsSpan(0, count));
        var dominant = direction > 0 ? greatest : least;
        var rungs = new Rung[direction > 0 ? qs.Length - first : first + 1];
        for (var n = 0; n < rungs.Length; n++)
        {
            rungs[n].Step = qs[first + n * direction] - (n == 0 ? 0 : qs[first + (n - 1) * direction]);
            rungs[n].RepeatsStep = n > 0 && Math.Abs(rungs[n].Step / rungs[n - 1].Step - 1) < 1e-14;
        }

        Vector<double> lanes = Simd.LaneNumbers();
        Vector<double> negligible = new(1e-130);
        Vector<double> negligibleLog = new(-300);
        fixed (double* log = logs)
        {
            for (var i = 0; i < count; i += Simd.Width)
            {
                var inside = Vector.AsVectorDouble(Vector.LessThan(lanes, new Vector<double>(count - i)));
                Vector<double> relative = (Simd.Load(log + i) - new Vector<double>(dominant)) & inside;
                Vector<double> power = Vector<double>.One & inside;
                Vector<double> ratio = default;
                foreach (ref var rung in rungs.AsSpan())
                {
                    if (!rung.RepeatsStep)
                    {
                        ratio = Simd.Exp(Simd.Max(relative * rung.Step, negligibleLog));
                    }

                    power = Simd.Max(power * ratio, negligible);
                    rung.Powers += power;
                    rung.Weighted = Simd.MultiplyAdd(power, relative, rung.Weighted);
                }
            }
        }

        for (int n = 0, k = first; n < rungs.Length; n++, k += direction)
        {
            var total = Simd.Sum(rungs[n].Powers);
            LogFluctuation[k] = dominant + Math.Log(total / count) / qs[k];
            WeightedLog[k] = dominant + Simd.Sum(rungs[n].Weighted) / total;
        }
    }

    /// <summary>One q on the walk, and its sums so far.</summary>
    private struct Rung
    {
        public Vector<double> Powers;
        public Vector<double> Weighted;
        public double Step;
        public bool RepeatsStep;
    }
}

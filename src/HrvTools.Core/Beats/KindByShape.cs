using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// Tells an ECG from a pulse wave where no name does. An ECG has its steepest slopes in the band of the QRS complex,
/// where a pulse wave has next to nothing.
/// </summary>
internal static class KindByShape
{
    private const double LeastQrsShare = 0.25;

    public static SignalKind Of(PassageReader reader, TimeScale timeScale, Workers workers)
    {
        foreach (var passage in reader.Read(workers))
        {
            var share =
                Peak(passage, Fir.BandPass(timeScale.Cycles(10), timeScale.Cycles(25), timeScale.Samples(0.2)))
                / Peak(passage, Fir.BandPass(timeScale.Cycles(2), timeScale.Cycles(10), timeScale.Samples(0.2)));
            if (Portable.IsFinite(share))
            {
                return share > LeastQrsShare ? SignalKind.Ecg : SignalKind.Ppg;
            }
        }

        return SignalKind.Ecg;
    }

    private static double Peak(Passage passage, double[] taps)
    {
        var filtered = new float[passage.Samples.Length];
        Fir.Apply(passage.Samples.Span, Singles.Of(taps), filtered);
        return Sample.Quantile(Sample.Sorted(Array.ConvertAll(filtered, value => (double)Math.Abs(value))), 0.98);
    }
}

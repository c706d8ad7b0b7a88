namespace HrvTools.Steps.Cleaning;

/// <summary>How early a beat must come to count as premature. The bar is high in a heart that shows no ectopy, where a small step is the sinus node's own, and sinks where premature beats abound.</summary>
internal sealed class Earliness
{
    private static int Reach => (int)T.G("reach",150);
    private static int WideBeats => (int)T.G("wide",91);

    public Earliness(RRSeries series, LocalRhythm rhythm, double[] x, bool[] taken, List<RRArtifact> found)
    {
        int[] quiet = [.. Enumerable.Range(0, x.Length).Where(i => !taken[i] && !taken[Math.Max(0, i - 1)] && !taken[Math.Min(x.Length - 1, i + 1)] && !taken[Math.Min(x.Length - 1, i + 2)])];
        quiet = quiet.Length > 0 ? quiet : [0];
        var wobbles = RunningMedian.Of(Array.ConvertAll(quiet, i => Math.Abs(LocalRhythm.Earliness(rhythm.Around(x, i)))), WideBeats, T.G("wq",0.5));
        var drops = RunningMedian.Of(Array.ConvertAll(quiet, i => Math.Abs(rhythm.Around(x, i).Before - x[i])), WideBeats, T.G("dq",0.75));
        var ectopic = Sample.Sorted([.. found.Where(artifact => artifact.Kind is ArtifactKind.Ectopic or ArtifactKind.Short).Select(artifact => (double)artifact.Index)]);
        int[] good = [.. Enumerable.Range(0, x.Length).Where(i => !taken[i])];
        good = good.Length > 0 ? good : [0];
        var values = Array.ConvertAll(good, i => x[i]);
        var baseline = RunningMedian.Of(values, (int)T.G("bn",7));
        var spread = RunningMedian.Of(Sample.Of(good.Length, j => Math.Abs(values[j] - baseline[j])), WideBeats, T.G("sq",0.6));
        Baseline = new double[x.Length]; Spread = new double[x.Length];
        for (int i = 0, j = 0; i < x.Length; i++) { j += j + 1 < good.Length && good[j + 1] <= i ? 1 : 0; Baseline[i] = baseline[j]; Spread[i] = spread[j]; }
        Least = new double[x.Length];
        LeastDrop = new double[x.Length];
        Evidence = new double[x.Length];
        var k = 0;
        for (var i = 0; i < x.Length; i++)
        {
            k += k + 1 < quiet.Length && quiet[k + 1] <= i ? 1 : 0;
            var count = Sample.FirstAtLeast(ectopic, i + Reach) - Sample.FirstAtLeast(ectopic, i - Reach);
            var evidence = Evidence[i] = Math.Min(1, Math.Log(1 + count) / Math.Log(1 + T.G("n0",8)));
            double Between(double none, double plenty) => none * Math.Pow(plenty / none, evidence);
            var level = rhythm.Level[i];
            Least[i] = Math.Min(T.G("cap",0.15) * level, Math.Max(Between(T.G("k0",6), T.G("k1",3.5)) * wobbles[k], Between(T.G("f0",0.06), T.G("f1",0.025)) * level));
            LeastDrop[i] = Math.Min(Between(T.G("dcap0",0.25), T.G("dcap1",0.15)) * level, Math.Max(Between(T.G("g0",0.1), T.G("g1",0.02)) * level, Between(T.G("d0",2), T.G("d1",0.5)) * drops[k]));
        }
    }

    public double[] Baseline { get; }
    public double[] Spread { get; }
    public double[] Least { get; }
    public double[] LeastDrop { get; }
    public double[] Evidence { get; }
}

using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// Tells where a pulse wave is swamped by movement or has lost its sensor. Any smooth wave resembles a pulse's
/// upstroke, so it takes the size and the form of several cycles as well.
/// </summary>
internal static class Motion
{
    private const int Around = 7;

    /// <summary>A pulse that fits the template less well than this has no time that can be trusted.</summary>
    public const double LeastCorrelation = 0.85;

    /// <summary>A pulse rises faster than it falls. Waves with a lesser ratio than this are swings.</summary>
    private const double LeastSlant = 1.25;

    /// <summary>A pulse rests between its beats, so its crest factor is over this. A sine's is 1.41.</summary>
    private const double LeastCrest = 2;

    /// <summary>How many times larger or smaller than the clear pulses a wave must be to stand out.</summary>
    private const double OtherSize = 2;

    public static bool[] Flags(List<PeakCandidate> beats, Traces traces)
    {
        double[] Running(Func<int, double> measure) => RunningMedian.Of(Sample.Of(beats.Count, measure), Around);
        var (sizes, fits) = (Running(i => beats[i].Strength), Running(i => beats[i].TemplateCorrelation));
        var cycles = beats.Zip(beats.Skip(1), (beat, next) => Cycle(traces, beat.At, next.At)).ToList();
        cycles.Add(cycles[^1]);
        var (slants, crests) = (Running(i => cycles[i].Slant), Running(i => cycles[i].Crest));

        // The pulses that slant most are the clear ones, even where movement fills most of the passage.
        int[] clear = [.. Enumerable.Range(0, beats.Count).OrderByDescending(i => slants[i]).Take(1 + beats.Count / 4)];
        var (usualSize, usualSlant) = (Sample.Median(Array.ConvertAll(clear, i => sizes[i])), slants[clear[^1]]);
        bool IsFaintPulse(int i) => sizes[i] < usualSize && crests[i] > LeastCrest;
        bool Swings(int i) =>
            slants[i] < Math.Min(LeastSlant, 0.8 * usualSlant)
            && !IsFaintPulse(i)
            && Math.Abs(Math.Log(sizes[i] / usualSize)) > Math.Log(OtherSize) / 2;
        bool IsJolt(int i) =>
            beats[i].Strength > OtherSize * Math.Min(sizes[i], usualSize)
            && beats[i].TemplateCorrelation < SignalQuality.PlainShape;
        bool[] moves =
        [
            .. Enumerable.Range(0, beats.Count).Select(i => fits[i] < LeastCorrelation || Swings(i) || IsJolt(i)),
        ];

        // One odd pulse may be an ectopic beat's, but not one beside movement or beside another.
        bool IsOdd(int i) =>
            i >= 0 && i < moves.Length && (moves[i] || beats[i].TemplateCorrelation < LeastCorrelation);
        return WithoutIslands([.. moves.Select((own, i) => own || (IsOdd(i) && (IsOdd(i - 1) || IsOdd(i + 1))))]);
    }

    /// <summary>Amid movement, a few waves in a row resemble pulses by chance.</summary>
    private static bool[] WithoutIslands(bool[] moves)
    {
        for (var from = Array.IndexOf(moves, true) + 1; from > 0 && from < moves.Length; from++)
        {
            var end = Array.IndexOf(moves, true, from) is >= 0 and var next ? next : moves.Length;
            moves.AsSpan(from, end - from).Fill(end - from < Around);
            from = end;
        }

        return moves;
    }

    /// <summary>The steepest rise of a cycle over its steepest fall, and over the RMS of its slope.</summary>
    private static (double Slant, double Crest) Cycle(Traces traces, int from, int to)
    {
        var (rise, fall, squares) = (0f, float.Epsilon, double.Epsilon);
        foreach (var slope in traces.Shape.AsSpan(from, to - from))
        {
            (rise, fall) = (Math.Max(rise, slope), Math.Max(fall, -slope));
            squares += (double)slope * slope;
        }

        return (Math.Min(10, rise / fall), rise * Math.Sqrt(to - from) / Math.Sqrt(squares));
    }
}

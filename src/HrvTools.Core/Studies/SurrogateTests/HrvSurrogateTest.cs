using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies.SurrogateTests;

namespace HrvTools;

/// <summary>One index of one recording, against the same index of its surrogates.</summary>
public sealed class HrvSurrogateTest : HrvResult
{
    private readonly SurrogateOptions options;

    internal HrvSurrogateTest(RRSeries series, NoteList notes, string index, SurrogateOptions options)
        : base(series, notes) => (Index, this.options) = (index, options);

    /// <summary>The name of the index.</summary>
    public string Index { get; }

    /// <summary>Its value in the beats as they were tested, which may be trimmed and dithered.</summary>
    public double? Value { get; internal init; }

    /// <summary>Its mean over the surrogates.</summary>
    public double? SurrogateMean { get; internal init; }

    /// <summary>Its standard deviation over them.</summary>
    public double? SurrogateSd { get; internal init; }

    /// <summary>How many of those standard deviations the value lies above that mean.</summary>
    public double? ZScore => PValue is null || SurrogateSd is not > 0 ? null : (Value - SurrogateMean) / SurrogateSd;

    /// <summary>The rank p-value. Null where the surrogates cannot move the index.</summary>
    public double? PValue { get; internal init; }

    /// <summary>The index of the whole series, as Measure-Hrv gives it.</summary>
    public double? WholeValue { get; internal init; }

    /// <summary>The number of intervals that were tested, after the ends were matched.</summary>
    public int TestedBeats { get; internal init; }

    /// <summary>What the surrogates keep of the series.</summary>
    public SurrogateMethod Method => options.Method;

    /// <summary>The side that counts as extreme.</summary>
    public SurrogateAlternative Alternative => options.Alternative;

    /// <summary>The number of surrogates.</summary>
    public int Surrogates => options.Count;

    /// <summary>The seed of the surrogates.</summary>
    public int Seed => options.Seed;

    internal override IEnumerable<HrvCurve> Curves(Workers workers) => [];
}

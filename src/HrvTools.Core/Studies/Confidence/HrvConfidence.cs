using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies.Confidence;

namespace HrvTools;

/// <summary>One index of one recording, with its confidence interval.</summary>
public sealed class HrvConfidence : HrvResult
{
    private readonly ConfidenceOptions options;

    internal HrvConfidence(RRSeries series, NoteList notes, string index, ConfidenceOptions options)
        : base(series, notes)
    {
        Index = index;
        this.options = options;
    }

    /// <summary>The name of the index.</summary>
    public string Index { get; }

    /// <summary>Its value, as Measure-Hrv gives it.</summary>
    public double? Value { get; internal init; }

    /// <summary>The lower end of the interval.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of the interval.</summary>
    public double? High { get; internal init; }

    /// <summary>How the recording was resampled; null where there is no interval.</summary>
    public string? Method { get; internal init; }

    /// <summary>The share of such intervals that should hold the true value.</summary>
    public double ConfidenceLevel => options.Level;

    /// <summary>The seed of the resampling.</summary>
    public int Seed => options.Seed;

    internal string? WhyNoInterval { get; init; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers) => [];
}

using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;
using HrvTools.Studies.Embedding;

namespace HrvTools;

public sealed class EmbeddingResult : HrvResult
{
    private readonly EmbeddingOptions options;
    private readonly double[] information;
    private readonly double[] falsePercents;

    internal EmbeddingResult(
        RRSeries series,
        NoteList notes,
        EmbeddingOptions options,
        double[] information,
        double[] falsePercents
    )
        : base(series, notes) =>
        (this.options, this.information, this.falsePercents) = (options, information, falsePercents);

    [Index("beats", "The first minimum of the mutual information, or the lag that was given.")]
    public int? Lag { get; internal init; }

    [Index("", "The least embedding dimension at which false nearest neighbours vanish.")]
    public int? Dimension { get; internal init; }

    [Index("", "The dimension with the least target variance in the DVV test.")]
    public int? DvvDimension { get; internal init; }

    /// <summary>The longest lag that was tried.</summary>
    [Setting]
    public int MaxLag => information.Length;

    /// <summary>The highest dimension that was tried.</summary>
    [Setting]
    public int MaxDimension => options.MaxDimension;

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        [
            new(CurveKind.MutualInformation, "Bits", Sample.Of(MaxLag, i => i + 1), information),
            new(CurveKind.FalseNeighbours, "Percent", Sample.Of(MaxDimension, i => i + 1), falsePercents),
        ];
}

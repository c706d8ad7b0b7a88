using HrvTools.Series.Results;
using HrvTools.Studies.Embedding;

namespace HrvTools.Commands;

/// <summary>Suggests the lag and the dimension with which to embed a series.</summary>
/// <remarks>
/// <para>Noise has no dimension, and heart data seldom has one. It is then null, and -Verbose says why. DvvDimension is
/// what the authors of the DVV test would choose, at -Lag or else at a lag of 1.</para>
/// <para>It follows Fraser and Swinney (Phys Rev A 33:1134, 1986) and Kennel et al. (Phys Rev A 45:3403, 1992). A
/// minimum must be clear of chance, and false neighbours must remain in surrogates: those rules are our own.</para>
/// </remarks>
/// <example>
/// <code>New-RRSeries -Model Henon -Beats 2000 | Get-HrvEmbedding</code>
/// A lag of 1 and a dimension of 2, for a map that has two variables.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvEmbedding", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(EmbeddingResult))]
public sealed class GetHrvEmbeddingCommand : AnalysisCmdlet
{
    private static readonly EmbeddingOptions Defaults = new();

    /// <summary>The lag at which to seek the dimension, in beats. The default is the suggested one.</summary>
    [Parameter]
    [ValidateRange(1, 1000)]
    public int? Lag { get; set; }

    /// <summary>The longest lag to try. The default is 50, or what a short series allows.</summary>
    [Parameter]
    [ValidateRange(2, 1000)]
    public int MaxLag { get; set; } = Defaults.MaxLag;

    /// <summary>The highest dimension to try. The default is 10.</summary>
    [Parameter]
    [ValidateRange(1, 50)]
    public int MaxDimension { get; set; } = Defaults.MaxDimension;

    internal override AnalysisOptions ReadOptions() => new EmbeddingOptions(Lag, MaxLag, MaxDimension);
}

using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Tests a series for nonlinearity by delay vector variance.</summary>
/// <remarks>
/// <para>Measures how well similar stretches of beats predict the next one, and compares that with surrogates that have
/// the same values and spectrum but are otherwise random.</para>
/// <para>A significant result says that the series is not a linear Gaussian process seen through a fixed monotone
/// function. Artefacts and drift can cause that too. It needs 105 intervals, and its authors take 1,000.</para>
/// <para>It follows Gautama et al. (Physica D 190:167, 2004). At most 2,000 vectors are references. The grid of radii
/// and RobustTargetVariance are our own. The test first trims the ends until they meet and dithers the clock's
/// ticks, or it would call linear series nonlinear. The two target variances are those of the series as it is.</para>
/// </remarks>
/// <example><code>Test-Nonlinearity rest.txt</code>The test with its statistics.</example>
/// <example>
/// <code>if (Test-Nonlinearity rest.txt -Surrogates 99 -Quiet) { 'nonlinear' } else { 'no evidence' }</code>
/// A result object is always true in an if, so use -Quiet there.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Nonlinearity", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(NonlinearityResult), typeof(bool))]
public sealed class TestNonlinearityCommand : AnalysisCmdlet
{
    /// <summary>The length of a delay vector, in beats.</summary>
    [Parameter]
    [ValidateRange(1, 100)]
    public int Dimension { get; set; } = DvvOptions.DefaultDimension;

    /// <summary>The beats between the elements of a delay vector.</summary>
    [Parameter]
    [ValidateRange(1, 10000)]
    public int Lag { get; set; } = DvvOptions.DefaultLag;

    /// <summary>
    /// How far the radii reach either side of the mean distance, in standard deviations. There are 25 radii to a unit.
    /// </summary>
    [Parameter]
    public double Span { get; set; } = DvvOptions.DefaultSpan;

    /// <summary>The number of surrogates. The least p-value is 1 / (Surrogates + 1).</summary>
    [Parameter]
    [ValidateRange(1, 100000)]
    public int Surrogates { get; set; } = DvvOptions.DefaultSurrogates;

    /// <summary>The seed of the surrogates.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    /// <summary>The p-value at or below which a series counts as nonlinear.</summary>
    [Parameter]
    public double SignificanceLevel { get; set; } = DvvOptions.DefaultSignificance;

    /// <summary>Tests the series as it is, as the papers do. Long memory and ticks then give false alarms.</summary>
    [Parameter]
    public SwitchParameter KeepEnds { get; set; }

    /// <summary>Gives only true or false.</summary>
    [Parameter]
    public SwitchParameter Quiet { get; set; }

    internal override AnalysisOptions ReadOptions() =>
        new DvvOptions
        {
            Dimension = Dimension,
            Lag = Lag,
            Span = Span,
            Surrogates = Surrogates,
            Seed = Seed,
            SignificanceLevel = SignificanceLevel,
            KeepsEnds = KeepEnds,
        }.Validated();

    private protected override void Deliver(object value, RRSeries? series) =>
        base.Deliver(Quiet ? ((NonlinearityResult)value).IsNonlinear : value, Quiet ? null : series);
}

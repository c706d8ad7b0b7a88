using HrvTools.Numerics;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>Makes IAAFT surrogates or shuffles of a series.</summary>
/// <remarks>
/// <para>A surrogate has exactly the series' values and nearly its spectrum, in an otherwise random order. Any index
/// that differs between a series and its surrogates reflects more than those two. Each is tagged with Surrogate, its
/// number; with the same seed they are the ones that Test-Nonlinearity -KeepEnds uses. Test-HrvSurrogate runs the whole
/// test.</para>
/// </remarks>
/// <example>
/// <code>New-RRSurrogate rest.txt -Count 19 | Get-Mfdfa | Measure-Object HolderWidth -Maximum</code>
/// How wide a spectrum chance alone gives.
/// </example>
[Cmdlet(VerbsCommon.New, "RRSurrogate", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class NewRRSurrogateCommand : SeriesCmdlet
{
    /// <summary>How many surrogates to make of each series.</summary>
    [Parameter]
    [ValidateRange(1, 100000)]
    [Alias("Surrogates")]
    public int Count { get; set; } = 1;

    /// <summary>Iaaft keeps the values and the spectrum, and Shuffle only the values.</summary>
    [Parameter]
    public SurrogateMethod Method { get; set; }

    /// <summary>The seed.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    private protected override void Process(RRSeries series, Job job) =>
        Array.ForEach(Surrogates.Of(series, Method, Count, Seed, job.Workers), job.Emit);
}

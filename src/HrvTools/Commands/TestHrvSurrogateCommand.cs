using HrvTools.Hosting;
using HrvTools.Numerics;
using HrvTools.Studies;
using HrvTools.Studies.SurrogateTests;

namespace HrvTools.Commands;

/// <summary>Tests whether an index of a recording differs from that of its surrogates.</summary>
/// <remarks>
/// <para>It gives one row an index, by default for HolderWidth, SampEn and PortaIndex. Shuffles ask whether the order
/// of the beats matters at all. IAAFT surrogates ask whether more than the spectrum and the values does.</para>
/// <para>PValue is the rank of Value among the surrogates. SurrogateMean and SurrogateSd describe those, and ZScore
/// gives the distance. An index that the surrogates cannot move, such as Sdnn, has no PValue, and Notes says so.</para>
/// <para>It follows Theiler et al. (Physica D 58:77, 1992). For IAAFT the ends are trimmed until they meet, which
/// leaves TestedBeats, and the values are dithered within the clock's ticks. So Value serves only the test: report
/// WholeValue. The dither, and that the series must also stand out from plain Fourier surrogates, are our own.</para>
/// </remarks>
/// <example>
/// <code>Test-HrvSurrogate HolderWidth rest.txt -Alternative Greater</code>
/// Whether the singularity spectrum is wider than that of linear noise.
/// </example>
/// <example>
/// <code>Repair-RRSeries rest.txt | Test-HrvSurrogate SampEn, Rmssd -Method Shuffle</code>
/// Whether the order of the beats matters to two indices.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "HrvSurrogate", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(HrvSurrogateTest))]
public sealed class TestHrvSurrogateCommand : IndexCmdlet
{
    /// <summary>Iaaft keeps the values and the spectrum, and Shuffle only the values.</summary>
    [Parameter]
    public SurrogateMethod Method { get; set; }

    /// <summary>The number of surrogates. The least one-sided p-value is 1 / (Surrogates + 1).</summary>
    [Parameter]
    [ValidateRange(1, 100000)]
    public int Surrogates { get; set; } = SurrogateOptions.DefaultCount;

    /// <summary>Greater or Less tests one side only. Choose it before you have seen the values.</summary>
    [Parameter]
    public SurrogateAlternative Alternative { get; set; }

    /// <summary>Takes the series as it is. With long memory, IAAFT then gives too many false alarms.</summary>
    [Parameter]
    public SwitchParameter KeepEnds { get; set; }

    private protected override string[] UsualIndices => SurrogateOptions.Usual;

    private protected override IEnumerable<HrvResult> Run(
        RRSeries series,
        string[] chosen,
        MeasureOptions settings,
        Workers workers
    )
    {
        var options = new SurrogateOptions(chosen, settings)
        {
            Method = Method,
            Count = Surrogates,
            Seed = Seed,
            Alternative = Alternative,
            KeepsEnds = KeepEnds,
        };
        return SurrogateTest.Of(series, options, workers);
    }
}

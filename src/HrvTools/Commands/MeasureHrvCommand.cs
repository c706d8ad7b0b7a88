using HrvTools.Analyses.Nonlinearity;
using HrvTools.Hosting;
using HrvTools.Numerics;
using HrvTools.Studies;

namespace HrvTools.Commands;

/// <summary>Gives every index of a series in one flat row.</summary>
/// <remarks>
/// <para>Runs the standard analyses and the four main methods with their defaults, or as -Setting says. A result that
/// is piped in keeps its own settings, unless this call sets its group. The columns are the same for every series, so a
/// 30-second window and a whole day share a CSV; what a series is too short for is null. -Verbose says why.</para>
/// <para>Nearly all the time goes to Nonlinearity. Exclude it if you do not need it.</para>
/// </remarks>
/// <example>
/// <code>Get-ChildItem chi -File | Repair-RRSeries | Measure-Hrv | Export-Csv hrv.csv</code>
/// Cleans a folder of recordings and tabulates them.
/// </example>
/// <example>
/// <code>Split-RRSeries rest.txt -Duration 00:05:00 | Measure-Hrv -Include TimeDomain, Spectrum</code>
/// Two groups, for each five minutes.
/// </example>
/// <example>
/// <code>Measure-Hrv rest.txt -Include Mfdfa -Vary @{ Mfdfa = @{ MinScale = 8, 16; Order = 1, 2 } }</code>
/// Four rows, which show how much the result owes to these choices.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "Hrv", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(MeasureResult))]
[OutputType(MeasureColumns.TypeName)]
public sealed class MeasureHrvCommand : SeriesCmdlet
{
    private List<Variation> variations = [];

    /// <summary>
    /// The groups of indices to compute. The default is TimeDomain to Ardi: the others run when named.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public HrvGroup[]? Include { get; set; }

    /// <summary>The groups to leave out.</summary>
    [Parameter]
    public HrvGroup[]? Exclude { get; set; }

    /// <summary>The estimator of the spectrum.</summary>
    [Parameter]
    public SpectrumMethod SpectrumMethod { get; set; }

    /// <summary>The number of surrogates in the nonlinearity test.</summary>
    [Parameter]
    [ValidateRange(1, 100000)]
    public int Surrogates { get; set; } = DvvOptions.DefaultSurrogates;

    /// <summary>The seed of those surrogates.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    /// <summary>
    /// Options for the analyses, as a hashtable or the path of a .psd1 file. Each key is a group, and holds parameters
    /// of that group's own cmdlet: @{ Spectrum = @{ HfBand = 0.3, 1.3 } }.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Setting { get; set; }

    /// <summary>
    /// Like -Setting, with a list for each option: @{ Mfdfa = @{ MinScale = 8, 16; Order = 1, 2 } }. Each of up to
    /// 1,000 combinations gets a row, and the tag Setting names it.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Vary { get; set; }

    private protected override void Prepare()
    {
        var settings = new SettingTable(Setting, ResolvePath);
        settings.WarnOfUnused(new MeasureOptions(Include, Exclude).Analyses, WriteWarning);
        void Pass(string parameter, HrvGroup group, string option)
        {
            if (IsBound(parameter))
            {
                settings.Set(group, option, MyInvocation.BoundParameters[parameter]);
            }
        }

        Pass(nameof(SpectrumMethod), HrvGroup.Spectrum, nameof(GetHrvSpectrumCommand.Method));
        Pass(nameof(Surrogates), HrvGroup.Nonlinearity, nameof(TestNonlinearityCommand.Surrogates));
        Pass(nameof(Seed), HrvGroup.Nonlinearity, nameof(TestNonlinearityCommand.Seed));
        var options = new MeasureOptions(Include, Exclude) { Settings = settings.ToOptions() }.Validated();
        variations = VaryTable.Combinations(new(Vary, ResolvePath, nameof(Vary)), settings, options);
    }

    private protected override void Process(RRSeries series, Job job) => Emit(series, [], job);

    private protected override void Process(HrvResult result, Job job) => Emit(result.Series, [result], job);

    private void Emit(RRSeries series, HrvResult[] known, Job job)
    {
        foreach (var row in MeasureResult.Of(series, variations, job.Workers, known))
        {
            job.Emit(row);
        }
    }
}

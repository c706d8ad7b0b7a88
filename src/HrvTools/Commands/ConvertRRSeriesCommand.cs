using HrvTools.Numerics;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>Makes differences, a differintegral, heart rates or a detrended series from a series.</summary>
/// <remarks>
/// <para>Give one conversion; pipe twice for two. The result keeps its clock, gaps and tags. Indices that make no sense
/// on it, such as heart rate from differences, are null or refused.</para>
/// </remarks>
/// <example>
/// <code>Convert-RRSeries rest.txt -Difference | Get-Mfdfa -MinScale 10 -MaxScale 30</code>
/// MFDFA of the first differences.
/// </example>
/// <example>
/// <code>Convert-RRSeries rest.txt -Detrend -Convention Kubios | Get-HrvTimeDomain</code>
/// SDNN after detrending, as Kubios does it.
/// </example>
[Cmdlet(VerbsData.Convert, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class ConvertRRSeriesCommand : SeriesCmdlet
{
    /// <summary>
    /// Each value less the one before. Runs on either side of a gap are joined, as in the meditation papers.
    /// </summary>
    [Parameter]
    public SwitchParameter Difference { get; set; }

    /// <summary>With -Difference, leaves out the differences across gaps.</summary>
    [Parameter]
    public SwitchParameter WithinRuns { get; set; }

    /// <summary>
    /// The order of a fractional differintegral of the series less its mean. Negative orders integrate.
    /// </summary>
    [Parameter]
    public double? Differintegrate { get; set; }

    /// <summary>Beats per minute: 60000 over each interval.</summary>
    [Parameter]
    public SwitchParameter HeartRate { get; set; }

    /// <summary>Takes off the smoothness-priors trend, and with it the mean.</summary>
    [Parameter]
    public SwitchParameter Detrend { get; set; }

    /// <summary>The stiffness of that trend. Larger values take off only slower changes.</summary>
    [Parameter]
    public double Lambda { get; set; } = SeriesConversion.DefaultLambda;

    /// <summary>Finds the trend on an even grid of this rate, in Hz. The default is beat by beat.</summary>
    [Parameter]
    public double? ResampleRate { get; set; }

    /// <summary>
    /// With Kubios, the trend is taken off a grid of 4 Hz, or of -ResampleRate, and the rest is splined back to the
    /// beats. Otherwise it is taken off the beats themselves.
    /// </summary>
    [Parameter]
    public HrvConvention Convention { get; set; }

    private protected override void Prepare()
    {
        HrvException.RequireParameter(
            ((bool[])[Difference, Differintegrate is not null, HeartRate, Detrend]).Count(given => given) == 1,
            "Give exactly one of -Difference, -Differintegrate, -HeartRate and -Detrend."
        );
        HrvException.RequireParameter(
            Differintegrate is null or (>= -100 and <= 100),
            "-Differintegrate takes an order from -100 to 100."
        );
        HrvException.RequireParameter(Detrend || !IsBound(nameof(Convention)), "-Convention goes with -Detrend.");
        HrvException.RequireParameter(Difference || !WithinRuns, "-WithinRuns goes with -Difference.");
        HrvException.RequireParameter(
            Detrend || (ResampleRate is null && !IsBound(nameof(Lambda))),
            "-Lambda and -ResampleRate go with -Detrend."
        );
        HrvException.RequireParameter(
            Lambda is > 0 and <= 1e5 && ResampleRate is null or (> 0 and <= 100),
            "-Lambda must be above 0 and at most 100000, and -ResampleRate at most 100 Hz."
        );
    }

    private protected override void Process(RRSeries series, Job job) => job.Emit(Converted(series, job.Workers));

    private RRSeries Converted(RRSeries series, Workers workers)
    {
        if (Difference)
        {
            return SeriesConversion.Difference(series, WithinRuns);
        }

        if (HeartRate)
        {
            return SeriesConversion.HeartRate(series);
        }

        if (Detrend && Convention == HrvConvention.Kubios)
        {
            return SeriesConversion.DetrendAsKubios(series, Lambda, ResampleRate ?? KubiosDetrending.Rate);
        }

        if (Detrend)
        {
            return SeriesConversion.Detrend(series, Lambda, ResampleRate);
        }

        return SeriesConversion.Differintegrate(series, Differintegrate!.Value, workers);
    }
}

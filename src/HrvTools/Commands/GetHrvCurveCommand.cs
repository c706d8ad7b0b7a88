using HrvTools.Analyses.Mfdfa;
using HrvTools.Analyses.Spectrum;

namespace HrvTools.Commands;

/// <summary>Gives the curves behind a result, one row a point.</summary>
/// <remarks>
/// <para>Results hold only scalars, so that they fit a CSV. This gives their curves in long form, ready for Export-Csv
/// or a plotting tool. A series gives its tachogram. docs/charts.md says what X and Y are in each curve.</para>
/// </remarks>
/// <example>
/// <code>Get-AlphaC rest.txt | Get-HrvCurve | Export-Csv sdfdinn.csv</code>
/// SDFDINN against the order.
/// </example>
/// <example><code>Get-Mfdfa rest.txt | Get-HrvCurve -Curve Singularity</code>Only the singularity spectrum.</example>
[Cmdlet(VerbsCommon.Get, "HrvCurve", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(HrvCurvePoint))]
public sealed class GetHrvCurveCommand : SeriesCmdlet
{
    /// <summary>
    /// The curves to give. The default is all that the input has, but for Spectrogram and Multiscale.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public CurveKind[]? Curve { get; set; }

    private protected override void Process(RRSeries series, Job job) =>
        Emit([.. HrvCurve.Of(series), .. OnlyIfNamed(series, null, job)], series, job);

    private protected override void Process(HrvResult result, Job job)
    {
        var ofSeries =
            Curve?.Any(kind => kind is CurveKind.Tachogram or CurveKind.Kpss) == true ? HrvCurve.Of(result.Series) : [];
        Emit(
            [.. result.Curves(job.Workers), .. ofSeries, .. OnlyIfNamed(result.Series, result, job)],
            result.Series,
            job
        );
    }

    private protected override void Deliver(object value, RRSeries? series)
    {
        var line = (HrvCurve)value;
        for (var index = 0; index < line.X.Count; index++)
        {
            base.Deliver(new HrvCurvePoint(series!.Name, line, index), series);
        }
    }

    private IEnumerable<HrvCurve> OnlyIfNamed(RRSeries series, HrvResult? result, Job job)
    {
        var known = result is null ? null : MeasureResult.Separate(result).OfType<MfdfaResult>().FirstOrDefault();
        return (Curve ?? [])
            .Distinct()
            .SelectMany(kind =>
                kind switch
                {
                    CurveKind.Spectrogram => Spectrogram.Curves(series, result, job.Workers),
                    CurveKind.Multiscale => MultiscaleMfdfa.Curves(
                        known ?? (MfdfaResult)MultiscaleMfdfa.For(series).Run(series, job.Workers)
                    ),
                    _ => [],
                }
            );
    }

    private void Emit(List<HrvCurve> lines, RRSeries series, Job job)
    {
        var wanted = lines.FindAll(line => Curve?.Contains(line.Curve) != false);
        if (Curve is not null && wanted.Count == 0)
        {
            throw HrvError.CurveNotFound.Because(
                $"It has no curve {string.Join(" or ", Curve)}. It has: "
                    + $"{string.Join(", ", lines.Select(line => line.Curve).Distinct())}. "
                    + $"The others come from the result of their analysis."
            );
        }

        wanted.ForEach(line => job.Emit(line, series));
    }
}

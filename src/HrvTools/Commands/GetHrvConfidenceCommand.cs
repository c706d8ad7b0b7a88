using HrvTools.Hosting;
using HrvTools.Numerics;
using HrvTools.Studies;
using HrvTools.Studies.Confidence;

namespace HrvTools.Commands;

/// <summary>Gives a confidence interval for the indices of one recording.</summary>
/// <remarks>
/// <para>It gives one row an index. Value is the index as Measure-Hrv gives it. Low and High enclose the mean that the
/// index would have over many such recordings of the same heart in the same state. Method says how the recording was
/// resampled. Two recordings whose intervals do not overlap differ by more than chance.</para>
/// <para>An index for which resampling is not known to work has no Low and High, and -Verbose says why. Long memory
/// widens the intervals of the mean and the spread.</para>
/// <para>The default indices are MeanRR, Sdnn, Rmssd, LnRmssd, Lf, Hf, LfHf, Sd1, Sd2, SampEn, DfaAlpha1 and AlphaC.
/// </para>
/// <para>It takes at most 250,000 intervals.</para>
/// </remarks>
/// <example>
/// <code>Repair-RRSeries rest.txt | Get-HrvConfidence Rmssd, LfHf, AlphaC</code>
/// Three indices with their 95% intervals.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvConfidence", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(HrvConfidence))]
public sealed class GetHrvConfidenceCommand : IndexCmdlet
{
    /// <summary>The share of intervals that should hold the true value.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = ConfidenceOptions.DefaultLevel;

    private protected override string[] UsualIndices => ConfidenceOptions.Usual;

    private protected override void Prepare()
    {
        HrvException.RequireParameter(
            ConfidenceLevel is >= 0.5 and < 1,
            "-ConfidenceLevel must be from 0.5 to below 1, as 0.95 is."
        );
        base.Prepare();
    }

    private protected override IEnumerable<HrvResult> Run(
        RRSeries series,
        string[] chosen,
        MeasureOptions settings,
        Workers workers
    ) =>
        ConfidenceIntervals.Of(
            series,
            new(chosen)
            {
                Level = ConfidenceLevel,
                Seed = Seed,
                Measure = settings,
            },
            workers
        );
}

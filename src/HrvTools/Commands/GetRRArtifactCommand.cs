using HrvTools.Steps.Cleaning;

namespace HrvTools.Commands;

/// <summary>Lists ectopic, missed, extra, long and short beats.</summary>
/// <remarks>
/// <para>Where a series has beat labels, it lists the beats labelled abnormal and believes those labelled normal.
/// Otherwise it looks for beats that break the local rhythm, so slow, deep breathing is left alone and bigeminy is not.
/// It lists only labelled beats and dropouts in the stretches of Get-IrregularRhythm.</para>
/// </remarks>
/// <example>
/// <code>New-RRSeries -Ectopic 3 -Missed 1 -Extra 1 | Get-RRArtifact</code>
/// Finds five planted artefacts.
/// </example>
/// <example>
/// <code>Get-RRArtifact rest.txt -MinInterval 400 -MaxInterval 1500</code>
/// Lists what lies outside a plain range.
/// </example>
[Cmdlet(VerbsCommon.Get, "RRArtifact", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRArtifact))]
public sealed class GetRRArtifactCommand : ArtifactCmdlet
{
    private protected override void Process(RRSeries series, Job job) =>
        ArtifactFinder.Find(series, Detection, job.Workers).Artifacts.ForEach(artifact => job.Emit(artifact, series));
}

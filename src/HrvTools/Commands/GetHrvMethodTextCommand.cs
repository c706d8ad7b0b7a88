using HrvTools.Hosting;
using HrvTools.Studies.Summaries;

namespace HrvTools.Commands;

/// <summary>Writes the methods paragraph of a paper from the rows' own history.</summary>
/// <remarks>
/// <para>Takes results, or the rows that Import-Csv reads back, and states only what their columns show: how the beats
/// were found and cleaned, the windows, the exclusions, the settings and the papers to cite. The version is that of the
/// module which writes the paragraph. Add the device, the protocol and your tests yourself.</para>
/// </remarks>
/// <example>
/// <code>Repair-RRSeries chi/* | Get-AlphaC | Select-HrvResult -MaxCorrected 5 | Get-HrvMethodText</code>
/// The paragraph for a cleaned study.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvMethodText")]
[OutputType(typeof(string))]
public sealed class GetHrvMethodTextCommand : RowCmdlet
{
    private protected override void Receive()
    {
        HrvException.RequireParameter(
            !Array.Exists(InputObject, input => input.BaseObject is RRSeries),
            "A series has not been analysed yet. Pipe in its results, such as those of Measure-Hrv."
        );
        base.Receive();
    }

    private protected override void Conclude()
    {
        Input.Require("describe", []);
        WriteObject(
            Input.FindAll(MethodText.CanDescribe) is [_, ..] measured
                ? MethodText.Of(measured)
                : throw HrvError.PropertyNotFound.Because(
                    "No row has Steps or an index. Pipe in the results themselves, and not their summary or test."
                )
        );
    }
}

using HrvTools.Commands;

namespace HrvTools.Hosting;

/// <summary>Gathers rows: results, rows from Import-Csv, or objects of the user's own.</summary>
public abstract class RowCmdlet : HrvCmdlet
{
    private protected RowCmdlet() { }

    /// <summary>The rows.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected RowList Input { get; } = [];

    private protected override void Receive() => Input.Take(InputObject);
}

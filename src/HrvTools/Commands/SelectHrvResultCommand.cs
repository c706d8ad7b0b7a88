using HrvTools.Formats.Export;
using HrvTools.Hosting;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Keeps the rows that meet stated criteria, and says which went and why.</summary>
/// <remarks>
/// <para>Takes any rows, as Compare-Hrv does. A row stays if it meets every criterion, and one that lies exactly on a
/// limit meets it. Choose the limits before you look at the results.</para>
/// <para>The kept rows gain the criteria and the count in their Steps, from which Get-HrvMethodText and the report
/// tell them. The others are written to -ExcludedPath, or else named in a warning.</para>
/// </remarks>
/// <example>
/// <code>Import-Csv rows.csv | Select-HrvResult -MinUsable 90 -MaxCorrected 5 -ExcludedPath excluded.csv</code>
/// The rows that beats fill nine tenths of, and of which cleaning changed at most a twentieth.
/// </example>
/// <example>
/// <code>Get-HrvTimeDomain chi/* | Select-HrvResult -Quality Fair -MinDuration 00:05:00</code>
/// No poor rows, and no short ones.
/// </example>
[Cmdlet(VerbsCommon.Select, "HrvResult", SupportsShouldProcess = true)]
[OutputType(typeof(PSObject))]
public sealed class SelectHrvResultCommand : RowCmdlet
{
    private readonly List<PSObject> originals = [];
    private string? target;

    /// <summary>The least UsablePercent.</summary>
    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double? MinUsable { get; set; }

    /// <summary>The highest CorrectedPercent.</summary>
    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double? MaxCorrected { get; set; }

    /// <summary>
    /// The least time from the first beat to the last, as hours:minutes:seconds or in seconds. A window is a beat or
    /// two shorter than its name. Saved rows need the column DurationSeconds.
    /// </summary>
    [Parameter]
    [Duration]
    public TimeSpan? MinDuration { get; set; }

    /// <summary>The worst Quality to keep: Fair keeps Good and Fair. Of several, the worst counts.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public HrvQuality[]? Quality { get; set; }

    /// <summary>
    /// A CSV file for the rows that go, each whole and with its Reason. It is written even if none go.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [FullNames]
    public string? ExcludedPath { get; set; }

    /// <summary>Replaces a file at -ExcludedPath that is read-only or of another kind.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Prepare()
    {
        HrvException.RequireParameter(
            (MinUsable ?? MaxCorrected ?? MinDuration ?? (object?)Quality) is not null,
            "Give a criterion: -MinUsable, -MaxCorrected, -MinDuration or -Quality."
        );
        if (ExcludedPath is not null && ShouldProcess(ResolvePath(ExcludedPath)))
        {
            target = ResolvePath(ExcludedPath);
            SafeFile.RequireWritable(target, overwrite: true, Force);
            FileKinds.Require(FileKind.Exclusions, target, Force, MyInvocation.MyCommand.Name, nameof(ExcludedPath));
        }
    }

    private protected override void Receive()
    {
        base.Receive();
        originals.AddRange(InputObject);
    }

    private protected override void Conclude()
    {
        Input.Require("select from", []);
        var selection = new RowSelection(MinUsable, MaxCorrected, MinDuration?.TotalSeconds, Quality?.Max());
        var reasons = selection.Reasons(Input);
        Exclusion[] gone = [.. Input.Select((row, i) => new Exclusion(row, reasons[i])).Where(one => one.Reason != "")];
        Account(gone);
        var step = selection.Step(Input.Count - gone.Length, Input.Count);
        var excluded = Exclusion.After(Input, gone);
        foreach (var row in originals.Where((_, i) => reasons[i] == ""))
        {
            WriteObject(RowList.After(row, step, excluded));
        }
    }

    private void Account(Exclusion[] gone)
    {
        if (target is not null)
        {
            HrvException.RequireParameter(
                !File.Exists(target) || !Array.Exists(Input.Files, file => FileIdentity.AreSame(target, file)),
                $"{ExcludedPath} is one of the recordings, and would be lost. -ExcludedPath is an output."
            );
            var table = Exclusion.Table(gone, RowColumns.Of(Input));
            SafeFile.Write(target, overwrite: true, Force, SafeFile.Text(writer => ExclusionCsv.Write(writer, table)));
        }

        if (gone.Length == Input.Count || (gone.Length > 0 && target is null))
        {
            var list = GroupComparison.List(gone.Select(one => $"{one.Row.Label} ({one.Reason})"));
            WriteWarning(Invariant($"{gone.Length} of {Input.Count} rows were left out: {list}."));
        }
    }
}

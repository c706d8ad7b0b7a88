using System.Management.Automation.Runspaces;
using HrvTools.Studies;

namespace HrvTools.Commands;

/// <summary>
/// Tells Tab completion the columns of Measure-Hrv, which vary by call and so are no properties of its class. They are
/// declared for a type name that no row has, so no row gains a column.
/// </summary>
public sealed class MeasureColumns : IModuleAssemblyInitializer, IModuleAssemblyCleanup
{
    internal const string TypeName = "HrvTools.MeasureResult#Columns";

    public void OnImport()
    {
        var data = new TypeData(TypeName);
        foreach (var name in Analysis.All.SelectMany(analysis => analysis.Columns.Select(analysis.MeasureName)))
        {
            data.Members[name] = new NotePropertyData(name, null);
        }

        Run(shell => shell.AddCommand("Update-TypeData").AddParameter("TypeData", data).AddParameter("Force"));
    }

    public void OnRemove(PSModuleInfo psModuleInfo) =>
        Run(shell => shell.AddCommand("Remove-TypeData").AddParameter("TypeName", TypeName));

    private static void Run(Func<PowerShell, PowerShell> compose)
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        try
        {
            compose(shell)
                .AddParameter("ErrorAction", "Ignore")
                .AddParameter("WhatIf", false)
                .AddParameter("Confirm", false)
                .Invoke();
        }
        catch (CommandNotFoundException)
        {
            // A host without these cmdlets has no Tab key either.
        }
    }
}

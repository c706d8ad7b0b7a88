using System.Reflection;

namespace HrvTools.Commands;

/// <summary>
/// Finds our libraries in a folder that the runtime does not search. In PowerShell 7 LoadFile gives each a load context
/// of its own, so another module's Math.NET, older or newer, neither breaks ours nor is broken by it.
/// </summary>
public sealed class DependencyResolver : IModuleAssemblyInitializer
{
    private static readonly string Folder = Path.GetDirectoryName(typeof(DependencyResolver).Assembly.Location)!;
    private static int registered;

    /// <summary>Stays after Remove-Module: results that outlive the module still compute their curves.</summary>
    public void OnImport()
    {
        if (Interlocked.Exchange(ref registered, 1) == 0)
        {
            AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        }
    }

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        if (
            request.RequestingAssembly is { } asker
            && (asker.IsDynamic || !asker.Location.StartsWith(Folder, StringComparison.Ordinal))
        )
        {
            return null;
        }

        // Windows PowerShell also asks for the System.* packages beside us, under versions that it has no redirect for.
        var file = new AssemblyName(request.Name).Name + ".dll";
        var path = Array.Find([Path.Combine(Folder, "private", file), Path.Combine(Folder, file)], File.Exists);
        return path is null ? null : Assembly.LoadFile(path);
    }
}

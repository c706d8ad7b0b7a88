using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HrvTools.Tests.Architecture;

/// <summary>
/// The core as the compiler sees it. Source, and not the assembly, because a constant leaves no trace there and a
/// public type's name does not tell its folder.
/// </summary>
internal sealed class CoreSources
{
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using static HrvTools.Numerics.InvariantText;
        global using static HrvTools.Series.Refusals;
        """;

    private static readonly CSharpParseOptions Syntax = new(LanguageVersion.Preview, preprocessorSymbols: ["NET"]);

    public CoreSources(IEnumerable<(string Path, string Text)> files)
    {
        Trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, Syntax, file.Path))];
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("HrvTools", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        Compilation = CSharpCompilation.Create(
            "Core",
            [.. Trees, CSharpSyntaxTree.ParseText(GlobalUsings, Syntax)],
            libraries,
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
    }

    public static CoreSources Real { get; } = new(ReadFiles());

    public SyntaxTree[] Trees { get; }

    public CSharpCompilation Compilation { get; }

    /// <summary>Each file with every file that declares something that it names.</summary>
    public IEnumerable<(string From, string To)> References() => Trees.SelectMany(ReferencesOf).Distinct();

    private static IEnumerable<(string Path, string Text)> ReadFiles()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "HrvTools.slnx")))
        {
            root = root.Parent;
        }

        var core = Path.Combine(root.FullName, "src", "HrvTools.Core");
        return Directory
            .EnumerateFiles(core, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path.GetRelativePath(core, path).Replace('\\', '/'), File.ReadAllText(path)));
    }

    private IEnumerable<(string From, string To)> ReferencesOf(SyntaxTree tree)
    {
        var model = Compilation.GetSemanticModel(tree);
        return from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            from place in symbol.Locations
            where place.IsInSource
            select (tree.FilePath, place.SourceTree.FilePath);
    }
}

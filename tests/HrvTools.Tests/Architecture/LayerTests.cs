using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HrvTools.Tests.Architecture;

public class LayerTests
{
    /// <summary>From the bottom up. Folders in one row stand side by side, and so do the analyses.</summary>
    private static readonly string[][] Layers =
    [
        ["Numerics"],
        ["Series"],
        ["Formats", "Steps", "Synthesis"],
        ["Beats"],
        ["Import"],
        ["Analyses"],
        ["Studies"],
    ];

    [Fact]
    public void No_reference_points_up_or_sideways()
    {
        // A name that did not resolve would hide its reference.
        Assert.DoesNotContain(CoreSources.Real.Compilation.GetDiagnostics(), finding =>
            finding.Severity == DiagnosticSeverity.Error
        );
        Assert.Empty(WrongWay(CoreSources.Real));
    }

    [Theory]
    [InlineData("Series/A.cs", "Formats/B.cs", true)]
    [InlineData("Steps/A.cs", "Formats/B.cs", true)]
    [InlineData("Analyses/Dfa/A.cs", "Analyses/Mfdfa/B.cs", true)]
    [InlineData("Formats/A.cs", "Series/B.cs", false)]
    [InlineData("Formats/Text/A.cs", "Formats/Tables/B.cs", false)]
    public void Even_a_constant_counts_as_a_reference(string from, string to, bool isWrong)
    {
        var sources = new CoreSources([
            (from, "class A { int size = B.Size; }"),
            (to, "class B { public const int Size = 1; }"),
        ]);
        Assert.Equal(isWrong ? [$"{from} uses {to}"] : [], WrongWay(sources));
    }

    [Fact]
    public void Internal_types_live_in_the_namespace_of_their_folder() => Assert.All(CoreSources.Real.Trees, tree =>
        {
            var space = tree.GetRoot().ChildNodes().OfType<FileScopedNamespaceDeclarationSyntax>().Single();
            var folder = "HrvTools." + string.Join('.', tree.FilePath.Split('/')[..^1]);
            foreach (var type in space.Members)
            {
                var isPublic = type.Modifiers.Any(modifier => modifier.Text == "public");
                Assert.Equal(isPublic ? "HrvTools" : folder, space.Name.ToString());
            }
        });

    [Fact]
    public void Only_the_numerics_tell_the_two_builds_apart() =>
        Assert.DoesNotContain(CoreSources.Real.Trees, tree =>
            Part(tree.FilePath) != "Numerics" && tree.GetRoot().ContainsDirectives
        );

    private static string[] WrongWay(CoreSources sources) =>
        [
            .. from reference in sources.References()
            where Part(reference.From) != Part(reference.To) && Level(reference.To) >= Level(reference.From)
            select $"{reference.From} uses {reference.To}",
        ];

    private static string Part(string path) =>
        string.Join('/', path.Split('/').Take(path.StartsWith("Analyses/", StringComparison.Ordinal) ? 2 : 1));

    private static int Level(string path) =>
        Layers.Index().Single(layer => layer.Item.Contains(path.Split('/')[0])).Index;
}

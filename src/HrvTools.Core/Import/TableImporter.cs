using HrvTools.Formats;
using HrvTools.Formats.Groups;
using HrvTools.Formats.Named;
using HrvTools.Numerics;

namespace HrvTools.Import;

/// <summary>The way from a path to a table that is not one recording.</summary>
internal static class TableImporter
{
    public static NamedTable ReadNamed(string path, string[] landmarks) =>
        FileFaults.Explained(() => NamedTableReader.Read(InputFile.At(path, new(), [], Workers.One), landmarks));

    public static GroupedTable ReadGroups(string path, ImportOptions options, string[] groupBy, Workers workers) =>
        FileFaults.Explained(() => new GroupedTable(InputFile.At(path, options, [], workers), groupBy));
}

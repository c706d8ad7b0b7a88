using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using HrvTools.Formats.Named;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>A parameter that takes a small table: a file, or objects or hashtables that are its rows.</summary>
internal static class TableParameter
{
    /// <param name="cmdlet">Resolves a path.</param>
    /// <param name="parameter">The parameter's name, which opens every refusal.</param>
    /// <param name="landmarks">The names by one of which a file's header is known.</param>
    /// <param name="interpret">Checks the table and makes of it what the cmdlet needs.</param>
    public static T Read<T>(PSCmdlet cmdlet, string parameter, string[] landmarks, Func<NamedTable, T> interpret) =>
        Read(cmdlet, parameter, file => interpret(file.Table(landmarks)), items => interpret(FromObjects(items)));

    public static T Read<T>(
        PSCmdlet cmdlet,
        string parameter,
        Func<Recording, T> fromFile,
        Func<List<object?>, T> fromItems
    )
    {
        var input = cmdlet.MyInvocation.BoundParameters[parameter];
        List<object?> items = NumberInput.Unwrap(input) is IEnumerable many and not (string or IDictionary)
            ? [.. many.Cast<object?>()]
            : [input];
        var path = items.Count == 1 ? PathOf(NumberInput.Unwrap(items[0])) : null;
        try
        {
            return path is null
                ? fromItems(items)
                : fromFile(Recording.Open(Resolve(cmdlet, path), new(), Workers.One));
        }
        catch (HrvException fault)
        {
            throw new HrvException(fault.Error, $"-{parameter} {path}".TrimEnd() + $": {fault.Message}", fault);
        }
    }

    /// <summary>-Edit. Null for a table with no rows, which is what the artefacts of a clean recording make.</summary>
    public static EditTable? Edits(PSCmdlet cmdlet, object? given)
    {
        try
        {
            return given is null ? null : Read(cmdlet, "Edit", [EditTable.ActionHeader], table => new EditTable(table));
        }
        catch (HrvException fault) when (fault.Error == HrvError.EmptyInput)
        {
            return null;
        }
    }

    /// <summary>A value as a file would hold it.</summary>
    public static string Text(object? input) =>
        NumberInput.Unwrap(input) switch
        {
            TimeSpan span => TagSet.Text(span.TotalSeconds),
            DateTimeOffset time => time.ToString("o", CultureInfo.InvariantCulture),
            DateTime { Kind: DateTimeKind.Utc } time => time.ToString("o", CultureInfo.InvariantCulture),
            var value => TagSet.Text(value).Trim(),
        };

    private static string? PathOf(object? value) =>
        value switch
        {
            FileInfo file => file.FullName,
            string or PathInfo => value.ToString(),
            _ => null,
        };

    private static string Resolve(PSCmdlet cmdlet, string path)
    {
        try
        {
            return Paths.Resolve(cmdlet.SessionState, path);
        }
        catch (Exception fault) when (fault is SessionStateException or ArgumentException or NotSupportedException)
        {
            throw HrvError.FileNotFound.Because("There is no such file.", fault);
        }
    }

    public static NamedTable FromObjects(List<object?> items)
    {
        var rows = items.ConvertAll(Cells);
        string[] headers =
        [
            .. rows.SelectMany(row => row.Select(cell => cell.Name)).Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        NamedRow Row(List<(string Name, object? Value)> cells, int index) =>
            new(
                Invariant($"row {index + 1}"),
                Array.ConvertAll(headers, header =>
                    Text(cells.Find(cell => header.Equals(cell.Name, StringComparison.OrdinalIgnoreCase)).Value)
                )
            );

        // Import-Csv keeps the empty rows that a spreadsheet leaves at the end.
        return new(headers, [.. rows.Select(Row).Where(row => row.Cells.Any(cell => cell.Length > 0))]);
    }

    public static List<(string Name, object? Value)> Cells(object? item)
    {
        switch (NumberInput.Unwrap(item))
        {
            case IDictionary table:
                // A hashtable's order differs from run to run, and columns must not.
                var cells = table.Keys.Cast<object>().Select(key => (Name: Text(key), Value: table[key]));
                return table is IOrderedDictionary
                    ? [.. cells]
                    : [.. cells.OrderBy(cell => cell.Name, StringComparer.OrdinalIgnoreCase)];
            case null or string or ValueType or FileSystemInfo:
                throw HrvError.InvalidParameter.Because("Give one file, or objects or hashtables as rows.");
            default:
                return
                [
                    .. PSObject.AsPSObject(item).Properties.Select(cell => (cell.Name.Trim(), (object?)cell.Value)),
                ];
        }
    }
}

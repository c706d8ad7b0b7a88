using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>Turns the cells of a column of flags or labels into WFDB symbols.</summary>
internal static class FlagSymbols
{
    public const char Offline = '_';

    private static readonly HashSet<string> Set = new(
        "true t yes y x wahr ja vrai oui si".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );
    private static readonly HashSet<string> Unset = new(
        "false f no n ok good valid normal falsch nein faux non falso onwaar nee nej".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The column that labels the beats, and a column of artefacts that overrules it.</summary>
    public static (TableColumn? Flag, TableColumn? Overrule) FindColumns(TableColumn[] columns, TableColumn? values)
    {
        var doubts = Array.Find(columns, column => column.Role is ColumnRole.Offline or ColumnRole.Unreliable);
        var others = Array.FindAll(columns, column => column != values);
        var symbols = Array.Find(others, HoldsSymbols);
        var codes = Array.Find(others, column =>
            column is { Role: ColumnRole.Label, IsNumeric: true, HoldsSmallCodes: true }
        );
        return doubts?.Role == ColumnRole.Unreliable && symbols is not null
            ? (symbols, doubts)
            : (doubts ?? symbols ?? codes, null);
    }

    public static char Read(Rows rows, ColumnChoice choice) =>
        choice.Flag switch
        {
            null => default,
            _ when choice.Overrule is { } doubt && IsSet(rows, doubt) => 'Q',
            { Role: ColumnRole.Offline } flag => IsSet(rows, flag) ? Offline : default,
            { Role: ColumnRole.Unreliable } flag => IsSet(rows, flag) ? 'Q' : 'N',
            var flag => Label(rows[flag.Index]),
        };

    /// <summary>
    /// With no header to say so, single letters are beat labels only if most are N: F may be a sex and A a group.
    /// </summary>
    private static bool HoldsSymbols(TableColumn column)
    {
        var symbols = column.Role == ColumnRole.Label ? Beat.Labels : "N";
        return column.Role is ColumnRole.Label or ColumnRole.Index or ColumnRole.Unknown
            && column.Cells.Count(cell => cell.Length == 1 && symbols.IndexOf(cell[0]) >= 0) * 2 > column.Cells.Length;
    }

    /// <summary>An unknown word is a mark, unless most rows have it.</summary>
    private static bool IsSet(Rows rows, TableColumn column)
    {
        if (NumberText.TryParse(rows[column.Index], out var code))
        {
            return code != 0;
        }

        var word = rows[column.Index].ToString();
        var isPlain = NumberText.IsMissing(word.AsSpan()) || Unset.Contains(word) || word == column.UsualCell;
        return Set.Contains(word) || !isPlain;
    }

    private static char Label(ReadOnlySpan<char> cell) =>
        (NumberText.TryParse(cell, out var code), cell.Length) switch
        {
            (true, _) when code is 0 or 1 or 2 => "NVS"[(int)code],
            (false, 0) => default,
            (false, 1) => cell[0],
            _ => 'Q',
        };
}

using HrvTools.Formats.Text;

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

    public static char Read(Rows rows, ColumnChoice choice)
    {
        if (choice.Flag is not { } flag)
        {
            return default;
        }

        return choice.Overrule is { } doubt && IsSet(rows, doubt)
            ? 'Q'
            : flag.Role switch
            {
                ColumnRole.Offline => IsSet(rows, flag) ? Offline : default,
                ColumnRole.Unreliable => IsSet(rows, flag) ? 'Q' : 'N',
                _ => Label(rows[flag.Index]),
            };
    }

    /// <summary>An unknown word is a mark, unless most rows have it.</summary>
    private static bool IsSet(Rows rows, TableColumn column) =>
        NumberText.TryParse(rows[column.Index], out var code)
            ? code != 0
            : rows[column.Index].ToString() is var word
                && (
                    Set.Contains(word)
                    || !(NumberText.IsMissing(word.AsSpan()) || Unset.Contains(word) || word == column.UsualCell)
                );

    private static char Label(ReadOnlySpan<char> cell) =>
        NumberText.TryParse(cell, out var code)
            ? code switch
            {
                0 => 'N',
                1 => 'V',
                2 => 'S',
                _ => 'Q',
            }
            : cell.Length switch
            {
                0 => default,
                1 => cell[0],
                _ => 'Q',
            };
}

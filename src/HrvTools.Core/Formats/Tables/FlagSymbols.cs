namespace HrvTools;

/// <summary>Turns the cells of a column of flags or labels into WFDB symbols.</summary>
internal static class FlagSymbols
{
    public const char Offline = '_';

    // Any other word is a mark: wrongly doubting a beat shows in the count, and wrongly trusting one does not.
    private static readonly HashSet<string> Unset = new(
        "false f no n ok good valid normal falsch nein faux non falso onwaar nee nej".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static char Read(Rows rows, ColumnChoice choice) =>
        choice.Flag is not { } flag ? default
        : choice.Overrule is { } doubt && IsSet(rows[doubt.Index]) ? 'Q'
        : flag.Role switch
        {
            ColumnRole.Offline => IsSet(rows[flag.Index]) ? Offline : default,
            ColumnRole.Unreliable => IsSet(rows[flag.Index]) ? 'Q' : 'N',
            _ => Label(rows[flag.Index]),
        };

    private static bool IsSet(ReadOnlySpan<char> cell) =>
        NumberText.TryParse(cell, out var code) ? code != 0 : !NumberText.IsMissing(cell) && !Unset.Contains(cell.ToString());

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

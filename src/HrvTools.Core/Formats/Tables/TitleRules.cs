using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>
/// Decides whether the row above the data is a title (true) or a row of data with a slip in it (false).
/// </summary>
internal sealed class TitleRules(TableLayout head, int index)
{
    private readonly SampledRow row = head.Rows[index];

    public Func<bool?>[] All => [CommentOrTime, Header, DigitsUnderHeader, NearlyData, ValueWithWord, MostlyDigits];

    private bool OpensLikeData => NumberText.AreAlike(row[0], head.Usual[0]);

    /// <summary>Biopac names the channels above, and heads them CH1, CH2 and so on.</summary>
    private bool IsChannelHeader => row.Cells.Any(cell => cell is ['C', 'H', >= '0' and <= '9', ..]);

    private bool IsFullWidth => row.Cells.Length == head.Width;

    private static bool? SlipIf(bool condition) => condition ? false : null;

    private bool? CommentOrTime() =>
        row.IsComment || DateText.IsTime(row.Text.Trim(',', ';', '\t', ' ', '"')) ? true : null;

    private bool? Header() => (row.NamesSomething || IsChannelHeader) && !OpensLikeData ? true : null;

    private bool? DigitsUnderHeader()
    {
        var isUnderHeader = index > 0 && head.Rows[index - 1].NamesSomething;
        return SlipIf(
            isUnderHeader && row.Text.Any(char.IsDigit) && head.ValueColumns.All(column => row[column].Length > 0)
        );
    }

    private bool? NearlyData() =>
        SlipIf(IsFullWidth && row[0].Any(char.IsDigit) && head.ValueColumns.Skip(1).Any(row.HasValue));

    private bool? ValueWithWord() => SlipIf(head.Width == 1 && OpensLikeData);

    private bool? MostlyDigits()
    {
        var isDate = row[0].Length >= 6 && row[0].Count(sign => sign is '-' or '/' or '.' or '_') >= 2;
        var opensWithNumber = char.IsDigit(row[0].FirstOrDefault()) && !isDate;
        return SlipIf(IsFullWidth && opensWithNumber && row.Text.Count(char.IsDigit) > row.Text.Count(char.IsLetter));
    }
}

using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>
/// Where a table of packets keeps its intervals: as a list in one cell, or in several cells side by side.
/// </summary>
/// <param name="HeaderLine">The line that names the columns.</param>
/// <param name="Columns">How many it names.</param>
/// <param name="Column">The first column of intervals.</param>
/// <param name="Width">How many cells from there on may hold them.</param>
internal sealed record PacketLayout(int HeaderLine, int Columns, int Column, int Width)
{
    private const int HeaderWithin = 30;
    private const int MostInPacket = 9;
    private const int PacketsSampled = 10_000;

    /// <summary>Null for a table with one interval a row.</summary>
    public static PacketLayout? Find(Rows rows)
    {
        ColumnName[] names = [];
        while (!names.Any(IsInterval))
        {
            if (rows.SplitsOnSpace || rows.Line >= HeaderWithin || !rows.MoveNext())
            {
                return null;
            }

            names = Array.ConvertAll(
                rows.Count is > 1 and < TableSample.MostColumns ? rows.ToArray() : [],
                ColumnName.Parse
            );
        }

        var column = Array.FindIndex(names, IsInterval);
        static string Stem(ColumnName name) => string.Concat(name.Text.Where(char.IsLetter));
        var numbered = names.Skip(column).TakeWhile(name => Stem(name) == Stem(names[column])).Count();
        var hasClock = names.Any(name => name.Role is ColumnRole.Time or ColumnRole.HeartRate);
        var isLast = column + numbered == names.Length;
        var inCell = new PacketLayout(rows.Line, names.Length, column, 1);
        var inRow = inCell with { Width = isLast ? MostInPacket : numbered };
        var widenings = 0;
        var lastCount = 0;
        var alwaysOverflows = inRow.Width == MostInPacket;
        for (var seen = 0; seen < PacketsSampled && rows.MoveNext(); seen++)
        {
            if (AsList(rows[column].ToString()) is not null)
            {
                return inCell;
            }

            // Subjects side by side fill their columns until each one ends. Packets come now with more, now with fewer.
            var cells = Enumerable.Range(column, hasClock ? inRow.Width : 0).Select(at => rows[at].ToString());
            var first = rows[column].ToString();
            var count = cells.TakeWhile(cell => AreAlike([first, cell])).Count();
            widenings += count > Math.Max(1, lastCount) ? 1 : 0;
            lastCount = count;
            alwaysOverflows &= count > 1 && rows.Count > names.Length;
        }

        return widenings > 1 || (alwaysOverflows && lastCount > 1) ? inRow : null;
    }

    /// <summary>The intervals of the current row. A zero fills an unused place.</summary>
    public string[] Intervals(Rows rows) =>
        [
            .. Enumerable
                .Range(Column, Width)
                .Select(column => rows[column].ToString())
                .SelectMany(cell => AsList(cell) ?? [cell])
                .Where(cell => !NumberText.IsMissing(cell.AsSpan()) && NumberText.Parse(cell) != 0),
        ];

    private static bool IsInterval(ColumnName name) => name.Role == ColumnRole.Interval;

    /// <summary>Such as 790 760, 790|760 or [790, 760]. A bare 790,760 could be one number, and 1 012 is one.</summary>
    private static string[]? AsList(string cell)
    {
        var isBracketed = cell is ['[' or '(' or '{', .., ']' or ')' or '}'];
        var inner = isBracketed ? cell[1..^1] : cell;
        var hasOtherSign = inner.IndexOfAny([' ', ';', '|', '/']) >= 0;
        var commasPart = isBracketed || inner.Contains(", ") || (!hasOtherSign && inner.Count(sign => sign == ',') > 1);
        if (!hasOtherSign && !commasPart)
        {
            return null;
        }

        var parts = inner.Split(
            commasPart ? [' ', ';', '|', '/', ','] : [' ', ';', '|', '/'],
            StringSplitOptions.RemoveEmptyEntries
        );
        return isBracketed || (parts.Length > 1 && AreAlike(parts)) ? parts : null;
    }

    private static bool AreAlike(string[] cells) =>
        cells.All(cell => NumberText.Parse(cell) / NumberText.Parse(cells[0]) is > 0.2 and < 5);
}

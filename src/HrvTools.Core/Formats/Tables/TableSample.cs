using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>The first rows of a table, parted into titles, a header and data.</summary>
internal sealed class TableSample
{
    public const int RowsSampled = 2000;
    public const int MostColumns = 1000;
    private const int LeastValuesInRow = 8;

    private readonly List<Row> rows = [];
    private readonly bool splitsOnSpace;

    public TableSample(Rows source, ImportOptions options)
    {
        for (var cells = 0; rows.Count < RowsSampled && cells < 1 << 19 && source.MoveNext(); cells += source.Count)
        {
            rows.Add(new(source.Line, source.ToArray(), rows.Count < 100 ? source.Text : ""));
        }

        splitsOnSpace = source.SplitsOnSpace;
        var withValues = rows.FindAll(row => !row.IsComment && row.Cells.Any(IsValue));
        if (withValues.Count == 0)
        {
            throw rows.TrueForAll(row =>
                row.IsComment
                || row.Cells.All(cell =>
                    NumberText.IsMissing(cell.AsSpan()) || ColumnName.Parse(cell).Role != ColumnRole.Unknown
                )
            )
                ? new HrvException(HrvError.EmptyInput, "It holds no values.")
                : HrvException.AtLine(
                    HrvError.NotNumeric,
                    rows[0].Line,
                    $"{NumberText.Quote(rows[0].Text.AsSpan())} is not a number, and no later line holds one. "
                        + $"Expected RR intervals, one a line."
                );
        }

        // Titles come first, so the later rows show what a row of data is like.
        var body = withValues.GetRange(withValues.Count / 2, withValues.Count - withValues.Count / 2);
        var width = body.Select(row => row.Cells.Length).OrderBy(length => length).ElementAt(body.Count / 2);
        if (
            withValues.Count == 1
            && width >= LeastValuesInRow
            && body[0].Cells.Skip(1).All(cell => IsValue(cell) || NumberText.IsMissing(cell.AsSpan()))
            && !HasHeader(body[0])
        )
        {
            OnlyRow = new TableColumn(
                0,
                ColumnName.Parse(""),
                [.. body[0].Cells.Skip(IsValue(body[0].Cells[0]) ? 0 : 1)],
                options
            ).Values;
            return;
        }

        ValueColumns =
        [
            .. Enumerable
                .Range(0, Math.Min(width, MostColumns))
                .Where(column => body.Count(row => IsValue(row[column])) * 2 > body.Count),
        ];
        var first = FindFirstData(width, body[body.Count / 2]);
        var data = rows.Skip(first)
            .Where(row => !row.IsComment && ValueColumns.Any(column => IsValue(row[column])))
            .ToList();
        var names = FindNames(first, width);
        FirstLine = rows[first].Line;
        Titles = [.. rows.Take(first).Select(row => row.Text)];
        DoubtfulTitle =
            width == 1 && first > 0 && CouldBeGarbled(rows[first - 1], data[0]) ? rows[first - 1].Text : null;
        Columns =
        [
            .. Enumerable
                .Range(0, Math.Min(MostColumns, Math.Max(width, names.Length)))
                .Select(column => new TableColumn(
                    column,
                    column == 0 && names is ["", _, ..]
                        ? ColumnName.RowNumbers
                        : ColumnName.Parse(names.ElementAtOrDefault(column) ?? ""),
                    [.. data.Select(row => row[column])],
                    options
                )),
        ];
    }

    /// <summary>The values of a file that has them all in one row.</summary>
    public double[]? OnlyRow { get; }

    public int FirstLine { get; }

    public string[] Titles { get; } = [];

    /// <summary>The title of a single column, if it could as well be a garbled first value.</summary>
    public string? DoubtfulTitle { get; }

    public TableColumn[] Columns { get; } = [];

    /// <summary>The columns that hold a number or a time in most rows.</summary>
    public int[] ValueColumns { get; } = [];

    private static bool IsValue(string cell) => NumberText.TryParse(cell.AsSpan(), out _) || TimeText.IsTime(cell);

    private static bool NamesSomething(Row row) =>
        row
            .Cells.Take(MostColumns)
            .Any(cell => ColumnName.Parse(cell).Role is ColumnRole.Interval or ColumnRole.HeartRate or ColumnRole.Time);

    private bool HasHeader(Row data) =>
        rows.Exists(row => row.Line < data.Line && row.Cells.Length >= data.Cells.Length);

    /// <summary>
    /// A date such as 20240305, or Age | 34: a word where the data has none, beside a number unlike the data's.
    /// </summary>
    private bool IsMetadata(Row row, Row usual) =>
        (
            row.Cells is [{ Length: 8 } date]
            && usual[0].Split('.', ',')[0].Length <= 4
            && NumberText.IsDigits(date.AsSpan())
            && date[0] != '0'
        )
        || (
            ValueColumns is [var column]
            && row.Cells.Take(column).Any(cell => cell.Length > 1 && cell.Any(char.IsLetter))
            && usual.Cells.Take(column).All(cell => cell.Length <= 1)
            && !Resembles(row[column], usual[column])
        );

    private static bool Resembles(string cell, string usual) =>
        NumberText.Parse(cell) / NumberText.Parse(usual) is > 0.5 and < 2;

    /// <summary>
    /// Such as "about 812", or x812 and O.812, with about the digits of the value below and one letter at most.
    /// </summary>
    private static bool CouldBeGarbled(Row title, Row below)
    {
        static int Digits(Row row) => row.Text.Where(char.IsDigit).SkipWhile(digit => digit == '0').Count();
        return !title.IsComment
            && (
                Resembles(title.Text.Trim().Split(' ')[^1], below[0])
                || (
                    title.Text.Count(char.IsLetter) <= 1
                    && Digits(title) >= 3
                    && Math.Abs(Digits(title) - Digits(below)) <= 1
                )
            );
    }

    private int FindFirstData(int width, Row usual)
    {
        bool IsData(Row row) =>
            !row.IsComment
            && !IsMetadata(row, usual)
            && ValueColumns.All(column => IsValue(row[column]) || NumberText.IsMissing(row[column].AsSpan()))
            && (
                width == 1
                    ? row.Cells.Length == 1
                        || (splitsOnSpace && Rows.IsComment(row[1].AsSpan()))
                        || (!splitsOnSpace && IsValue(row[0]))
                    : ValueColumns.Any(column => IsValue(row[column]))
            )
            && ValueColumns.All(column =>
                !TimeText.IsTime(row[column]) || rows.Count(other => TimeText.IsTime(other[column])) * 2 > rows.Count
            );

        // A missing value opens the data only if no title comes between it and the first value.
        var first =
            ValueColumns.Length == 0
                ? -1
                : rows.FindIndex(row => IsData(row) && ValueColumns.Any(column => IsValue(row[column])));
        for (var above = first - 1; above >= 0 && (IsData(rows[above]) || rows[above].IsComment); above--)
        {
            first = rows[above].IsComment ? first : above;
        }

        if (first < 0)
        {
            throw HrvException.AtLine(
                HrvError.NotNumeric,
                rows[0].Line,
                $"{NumberText.Quote(rows[0].Text.AsSpan())} does not begin a table of numbers. "
                    + $"Expected RR intervals, one a line."
            );
        }

        // A year or an age on a line of its own looks like data, but a header below it says that it is not.
        var header = rows.FindIndex(first, Math.Min(30, rows.Count - first), row =>
            !row.IsComment && NamesSomething(row) && ValueColumns.All(column => !IsValue(row[column]))
        );
        if (
            header > first
            && rows.Take(header).Count(row => IsData(row) && IsValue(row[0])) <= 2
            && !rows.Take(first).Any(NamesSomething)
            && rows.FindIndex(header, IsData) is > 0 and var below
        )
        {
            first = below;
        }

        RefuseMistypedRow(first - 1, width, usual);
        return first;
    }

    /// <summary>
    /// A first row with a slip in it must not pass for a title, or its interval would be lost without a word.
    /// </summary>
    private void RefuseMistypedRow(int index, int width, Row usual)
    {
        if (
            index < 0
            || rows[index] is not { IsComment: false } row
            || IsMetadata(row, usual)
            || (NamesSomething(row) && !Resembles(row[0], usual[0]))
            || TimeText.IsTime(row.Text.Trim(',', ';', '\t', ' ', '"'))
        )
        {
            return;
        }

        var underHeader = index > 0 && NamesSomething(rows[index - 1]);
        var mostlyDigits = row.Cells.Length == width && row.Text.Count(char.IsDigit) > row.Text.Count(char.IsLetter);
        var nearlyData =
            row.Cells.Length == width
            && ValueColumns.Skip(1).Any(column => IsValue(row[column]))
            && row[0].Any(char.IsDigit);
        if (
            (underHeader && row.Text.Any(char.IsDigit) && ValueColumns.All(column => row[column].Length > 0))
            || nearlyData
            || (width == 1 && Resembles(row[0], usual[0]))
            || (mostlyDigits && char.IsDigit(row[0].FirstOrDefault()) && !LooksLikeDate(row[0]))
        )
        {
            throw HrvException.AtLine(
                HrvError.NotNumeric,
                row.Line,
                $"{NumberText.Quote(row.Text.AsSpan())} is neither a row of numbers nor a header. "
                    + $"Mend it, or start it with # if it is a title."
            );
        }
    }

    private static bool LooksLikeDate(string text) =>
        text.Length >= 6 && text.Count(character => character is '-' or '/' or '.' or '_') >= 2;

    /// <summary>The last header above the data, joined with a row of units below it.</summary>
    private string[] FindNames(int first, int width)
    {
        var candidates = rows.Take(first)
            .Reverse()
            .Take(4)
            .Select(row => SplitNames(row, width))
            .Where(names =>
                ValueColumns.Length > 0 && names.Length > ValueColumns[^1] && names.Any(name => name.Any(char.IsLetter))
            )
            .ToList();
        var named = candidates.FindIndex(names => names.Any(name => ColumnName.Parse(name).Role != ColumnRole.Unknown));
        var unitsBelow =
            candidates.Count > 1
            && candidates[0].All(name => name.Trim('(', ')', '[', ']').Length <= 3)
            && candidates[0].Any(name => ColumnName.Parse(name) is { Role: ColumnRole.Unknown, Seconds: not null });
        if (unitsBelow)
        {
            return [.. candidates[1].Select((name, i) => $"{name} {candidates[0].ElementAtOrDefault(i)}".Trim())];
        }

        return candidates.Count > 0 ? candidates[Math.Max(0, named)] : [];
    }

    private string[] SplitNames(Row row, int width)
    {
        var cells = row
            .Cells.Select((cell, i) => i == 0 && cell.Length > 1 ? cell.TrimStart('#', '%', '/', ' ') : cell)
            .ToList();
        if (!splitsOnSpace)
        {
            return [.. cells];
        }

        var names = new List<string>();
        foreach (var word in cells.Where(cell => cell.Length > 0 && !(cell is "#" or "%" && cells.Count > width)))
        {
            if (
                names.Count > 0
                && (
                    width == 1
                    || word[0] is '(' or '['
                    || (
                        cells.Count > width
                        && word.ToLowerInvariant() is "interval" or "intervals" or "rate" or "ms" or "s"
                    )
                )
            )
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }

        return names.Count == width ? [.. names] : [];
    }

    private sealed record Row(int Line, string[] Cells, string Text)
    {
        public bool IsComment => Rows.IsComment(Cells[0].AsSpan());

        public string this[int column] => column < Cells.Length ? Cells[column] : "";
    }
}

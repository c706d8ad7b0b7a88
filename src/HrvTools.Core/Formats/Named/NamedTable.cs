using System.Text.RegularExpressions;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Named;

/// <summary>A small table that a person keeps, such as of events or subjects, whose columns go by name.</summary>
internal sealed class NamedTable
{
    public const int MostRows = 200_000;

    private static readonly Regex PlainNumber = new(@"^-?(0|[1-9][0-9]{0,14})([.,][0-9]+)?$");

    private readonly bool hasDecimalCommas;
    private readonly Func<string, object>[] tagReaders;

    public NamedTable(string[] headers, List<NamedRow> rows, bool suggestsDecimalCommas = false)
    {
        Headers = headers;
        Rows = rows;
        var twice = headers.Where(header => header.Length > 0).GroupBy(header => header.ToUpperInvariant());
        if (twice.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw HrvError.AmbiguousInput.Because($"It has two columns named '{repeated.First()}'.");
        }

        if (rows.Count == 0)
        {
            throw HrvError.EmptyInput.Because("It has no rows.");
        }

        hasDecimalCommas = suggestsDecimalCommas || rows.SelectMany(row => row.Cells).Any(ShowsDecimalComma);
        tagReaders = [.. Enumerable.Range(0, headers.Length).Select(TagReader)];
    }

    public string[] Headers { get; }

    public List<NamedRow> Rows { get; }

    /// <summary>The columns that have a name.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(0, Headers.Length).Where(column => Headers[column].Length > 0);

    /// <summary>Case, spaces, underscores and a unit in brackets do not count. Earlier names win.</summary>
    public static int? Find(string[] headers, params string[] names) =>
        names
            .SelectMany(name =>
                (int[])
                    [
                        Array.FindIndex(headers, header => header.Equals(name, StringComparison.OrdinalIgnoreCase)),
                        Array.FindIndex(headers, header => Bare(header) == Bare(name)),
                    ]
            )
            .Cast<int?>()
            .FirstOrDefault(column => column >= 0);

    public int? Find(params string[] names) => Find(Headers, names);

    public int Require(params string[] names) =>
        Find(names)
        ?? throw HrvError.ColumnNotFound.Because(
            $"It has no column '{names[0]}'. Its columns are: {string.Join(", ", Headers.Take(20))}."
        );

    /// <summary>
    /// A number of seconds, or of the header's unit, a Unix time, or a time with colons. Null for an empty cell.
    /// </summary>
    public Moment? Time(NamedRow row, int? column)
    {
        var cell = row[column];
        if (NumberText.IsMissing(cell.AsSpan()))
        {
            return null;
        }

        var header = Headers[column!.Value];
        if (char.IsLetter(cell[^1]) || NumberText.Parse(cell) is not { } number)
        {
            return DateText.Parse(cell)
                ?? throw row.Fault($"{header} '{cell}' is neither seconds nor a clear time. {DateText.Advice}");
        }

        if (MaySetOffThousands(cell))
        {
            throw row.Fault($"the comma in {header} '{cell}' could be a decimal sign or set off thousands.");
        }

        if (
            Array.Find([number, number / 1e3, number / 1e6, number / 1e9], TimeColumn.IsUnixTime)
                is > 0
                    and var unixTime
            && Clock.AtUnixTime(unixTime) is var utc
        )
        {
            return new(MomentKind.Dated, utc.TimeOfDay!.Value.TotalSeconds, utc.Date, TimeSpan.Zero);
        }

        var unit = header.IndexOfAny(['(', '[']) < 0 ? 1 : ColumnName.Parse(header).Seconds;
        var seconds = number * unit ?? throw row.Fault($"the unit of '{header}' is not s, ms or min.");
        return Math.Abs(seconds) <= SeriesBuilder.LatestTime
            ? new(MomentKind.Elapsed, seconds)
            : throw row.Fault($"{header} '{cell}' is longer than any recording.");
    }

    /// <summary>A column of numbers gives numbers, and an empty cell null. Codes such as 007 stay text.</summary>
    public TagSet Tags(NamedRow row, IEnumerable<int> columns) =>
        columns.Aggregate(TagSet.Empty, (tags, column) =>
            tags.With(Headers[column], row[column].Length == 0 ? null : tagReaders[column](row[column]))
        );

    private static string Bare(string header) =>
        string.Concat(header.Split('(', '[')[0].Where(sign => sign is not (' ' or '_'))).ToUpperInvariant();

    private static bool ShowsDecimalComma(string cell) =>
        cell.IndexOf(',') >= 0 && PlainNumber.IsMatch(cell) && !NumberText.MayBeGrouped(cell.AsSpan());

    private bool MaySetOffThousands(string cell) =>
        !hasDecimalCommas && cell.IndexOf(',') >= 0 && NumberText.MayBeGrouped(cell.AsSpan());

    private Func<string, object> TagReader(int column)
    {
        var cells = Rows.Select(row => row[column]).Where(cell => cell.Length > 0).Distinct().ToList();
        var areNumbers = cells.TrueForAll(cell => PlainNumber.IsMatch(cell) && !MaySetOffThousands(cell));

        // Sessions 1.1 and 1.10 must stay two.
        if (!areNumbers || cells.Select(NumberText.Parse).Distinct().Count() < cells.Count)
        {
            return cell => cell;
        }

        if (cells.TrueForAll(cell => cell.Length < 10 && cell.IndexOfAny(['.', ',']) < 0))
        {
            return cell => (int)NumberText.Parse(cell)!.Value;
        }

        return cell => NumberText.Parse(cell)!.Value;
    }
}

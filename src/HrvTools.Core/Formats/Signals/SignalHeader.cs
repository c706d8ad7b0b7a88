using System.Text.RegularExpressions;
using HrvTools.Formats.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Signals;

/// <summary>What the lines above a table of samples say: the rate, and the names and units of the columns.</summary>
internal sealed class SignalHeader
{
    private const RegexOptions Plain = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const int LongestLine = 4000;
    private const string Number = @"(?<number>\d+([.,]\d+)?(e[+-]?\d+)?)";

    private static readonly Regex RateLine = new(
        @"(\bsampl(e|ing)[ _-]?(rate|freq(uency)?)|\bfs|\bsfreq|\bsrate)[ _(\[]{0,3}((?<kilo>k)?hz)?[)\]""\s:=,;]{1,9}"
            + Number
            + @"\s?(?<kilo>khz)?|^"
            + Number
            + @"\s?(?<kilo>k)?hz$",
        Plain
    );
    private static readonly Regex StepLine = new(
        @"^" + Number + @" (?<milli>m)?sec/sample|^(sampl(e|ing) )?interval[\s:=]{1,9}" + Number + @" ?(?<milli>m)?s",
        Plain
    );
    private static readonly Regex LabelsLine = new(@"^(labels?|channeltitle)\s?[:=]+(?<list>.*)", Plain);
    private static readonly Regex UnitsLine = new(@"^unit(s|name)?\s?[:=]+(?<list>.*)", Plain);
    private static readonly Regex Unit = new(
        "^[(\\[]?(?<unit>[mun\u00B5\u03BC]?[vs]|m?sec|(milli)?seconds|min"
            + "|bpm|(milli|micro)?volts|a\\.?u\\.?|adu|nu|mmhg|%|hh:mm:ss\\S*)[)\\]]?$",
        Plain
    );

    private readonly List<string> rateLines;

    public SignalHeader(List<string> above, char delimiter, int width, VendorHeader? vendor)
    {
        var lines = above.FindAll(line => line.Length <= LongestLine).ConvertAll(line => line.Trim('#', '%', '/', ' '));
        rateLines = vendor?.Rate is { } stated
            ? [Invariant($"{stated} Hz")]
            : lines.FindAll(line => RateIn(line) is not null);
        var rows = lines.Where(line => RateIn(line) is null).Select(line => Cells(line, delimiter, width)).ToList();
        var hasUnitRow = rows.Count > 1 && (rows[^1].Count(Unit.IsMatch) * 2 > width || IsShimmers(rows[^2]));
        var names = vendor?.Names is [_, ..] listed
            ? listed
            : Listed(lines, LabelsLine, width) ?? rows.ElementAtOrDefault(rows.Count - (hasUnitRow ? 2 : 1));
        var units =
            vendor?.Units is [_, ..] own ? own
            : hasUnitRow ? rows[^1]
            : Listed(lines, UnitsLine, width);
        Names = [.. Enumerable.Range(0, width).Select(column => names?.ElementAtOrDefault(column) ?? "")];
        Units = [.. Names.Select((name, column) => UnitOf(units?.ElementAtOrDefault(column) ?? LastWord(name)))];
    }

    public string[] Names { get; }

    public string[] Units { get; }

    /// <summary>Of several rates, only one on a line that names the channel or its kind can be the channel's.</summary>
    public double? RateOf(string name)
    {
        var kind = ChannelNames.KindOf(name);
        bool Names(string line) =>
            (name.Length > 0 && Regex.IsMatch(line, $@"\b{Regex.Escape(name)}\b", Plain))
            || (kind != SignalKind.Auto && line.Split(' ', '_', ':').Any(word => ChannelNames.KindOf(word) == kind));
        double?[] Rates(IEnumerable<string> lines) => [.. lines.Select(RateIn).Distinct()];
        return Rates(rateLines) is [var only] ? only
            : Rates(rateLines.Where(Names)) is [var own] ? own
            : null;
    }

    private static bool IsShimmers(string[] names) =>
        Array.Exists(names, name => name.EndsWith("CAL", StringComparison.Ordinal));

    private static double? RateIn(string line)
    {
        if (StepLine.Match(line) is { Success: true } step)
        {
            return (step.Groups["milli"].Success ? 1000 : 1) / NumberText.Parse(step.Groups["number"].Value);
        }

        var match = RateLine.Match(line);
        var number = match.Groups["number"].Value;
        var rate = NumberText.Parse(number);

        // No waveform has one sample a second, so 1,000 is a thousand.
        var isThousands = match.Groups["kilo"].Success || (rate < 10 && NumberText.MayBeGrouped(number.AsSpan()));
        return isThousands ? 1000 * rate : rate;
    }

    /// <summary>The cells of a line that has one for each column, or none.</summary>
    private static string[] Cells(string line, char delimiter, int width)
    {
        if (width == 1)
        {
            var isKeyAndValue = line.IndexOfAny([':', '=', ';', '\t']) >= 0 || line.Replace(", ", "").Contains(',');
            return isKeyAndValue ? [] : [line.Trim('"', '\'')];
        }

        var joined = delimiter == ' ' ? Regex.Replace(line, @" (?=[(\[])", "") : line;
        using var row = new DelimitedRows(new TextLines(new StringReader(joined), 256, Workers.One), delimiter);
        var cells = row.MoveNext() ? Array.ConvertAll(row.ToArray(), cell => cell.Trim('\'')) : [];

        // Rows may end in a delimiter that the header lacks. R leaves its row names out, which quotes give away.
        var omitsRowNames = cells.Length == width - 1 && delimiter == ' ' && line is ['"', ..];
        if (omitsRowNames)
        {
            return ["", .. cells];
        }

        return cells.Length == width || (delimiter != ' ' && cells.Length > 1) ? cells : [];
    }

    /// <summary>A list that is short of the columns leaves out the time, which comes first.</summary>
    private static string[]? Listed(List<string> lines, Regex key, int width)
    {
        var list = lines.Select(line => key.Match(line)).FirstOrDefault(match => match.Success)?.Groups["list"].Value;
        if (list is null)
        {
            return null;
        }

        char[] signs = width == 1 || list.Trim().IndexOfAny(['\t', ',', ';']) >= 0 ? ['\t', ',', ';'] : [' '];
        string[] items = [.. list.Split(signs).Select(item => item.Trim(' ', '"')).Where(item => item.Length > 0)];
        items = items.Length == width - 1 ? ["", .. items] : items;
        return items.Length == width ? items : null;
    }

    private static string LastWord(string name) =>
        name[(name.LastIndexOfAny(['(', '[', '_']) + 1)..] is var word && word.Length < name.Length ? word : "";

    private static string UnitOf(string text) => Unit.Match(text).Groups["unit"].Value;
}

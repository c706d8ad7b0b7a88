using System.Globalization;
using System.Text.RegularExpressions;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Signals;

/// <summary>What a vendor's text export says above its table, where the usual row of names does not.</summary>
internal sealed record VendorHeader(string[] Names)
{
    private static readonly Regex ChannelCount = new(@"^(\d{1,3}) channels?$");
    private static readonly Regex Title = new(@"^\s*(ECG|PPG)\s");

    public string[] Units { get; init; } = [];

    public double? Rate { get; init; }

    public DateTime? Start { get; init; }

    /// <summary>Whether the first row of numbers only counts each column's samples.</summary>
    public bool HasCountRow { get; init; }

    public static bool IsOpenSignals(InputFile file) => file.Mentions("# OpenSignals Text File Format");

    public static VendorHeader? Of(List<string> above, string[] firstRow, int width) =>
        OpenSignals(above, width) ?? AcqKnowledge(above, firstRow) ?? Movesense(above);

    /// <summary>A line of JSON lists each device's columns, of which its sensors have the last.</summary>
    private static VendorHeader? OpenSignals(List<string> above, int width)
    {
        if (above is not [var title, ['#', .. var text], ..] || !title.Contains("OpenSignals"))
        {
            return null;
        }

        var devices = Json.Parse(text).Items.OrderBy(device => device["position"].Number).ToList();
        string[] names =
        [
            .. devices.SelectMany(device =>
                device["column"]
                    .Texts.Take(device["column"].Texts.Length - device["sensor"].Texts.Length)
                    .Concat(device["sensor"].Texts)
            ),
        ];
        if (names.Length is 0 || names.Length > width || names.Length < width - 1)
        {
            throw HrvError.CorruptFile.Because($"Its header lists {names.Length} columns, and its rows have {width}.");
        }

        var isDated = DateTime.TryParseExact(
            $"{devices[0]["date"].Text} {devices[0]["time"].Text}",
            "yyyy-M-d H:m:s.FFFFFF",
            CultureInfo.InvariantCulture,
            default,
            out var start
        );
        return new(names) { Rate = devices[0]["sampling rate"].Number, Start = isDated ? start : null };
    }

    /// <summary>A name and a unit for each channel follow their number. A column of time may lead the table.</summary>
    private static VendorHeader? AcqKnowledge(List<string> above, string[] firstRow)
    {
        var at = above.FindIndex(line => ChannelCount.IsMatch(line.Trim(',', '\t', ' ')));
        var count = at < 0 ? 0 : (int)NumberText.Parse(above[at].Split(' ')[0])!.Value;
        var listed = above.Skip(at + 1).Select(line => line.Trim(',', '\t', ' ')).ToList();
        var heads = listed.FindIndex(line => Regex.IsMatch(line, @"(^|[\t,])CH\d+"));
        if (count == 0 || heads < count)
        {
            return null;
        }

        // A unit may be blank, and then its line is not among these.
        var time = listed[heads].Split('\t', ',')[0] is [not 'C', ..] first ? [first] : Array.Empty<string>();
        var hasUnits = heads == 2 * count;
        var names =
            hasUnits ? listed.Take(heads).Where((_, i) => i % 2 == 0)
            : heads == count ? listed.Take(heads)
            : null;
        return new([.. time.Select(_ => "Time"), .. names ?? []])
        {
            Units =
            [
                .. time.Select(unit => unit.Replace("milliSec", "ms")),
                .. hasUnits ? listed.Take(heads).Where((_, i) => i % 2 == 1) : [],
            ],
            HasCountRow =
                listed.Count == heads + 1
                && firstRow.Skip(time.Length).All(cell => NumberText.IsDigits(cell.AsSpan()))
                && (time.Length == 0 || firstRow[0].Length == 0),
        };
    }

    private static VendorHeader? Movesense(List<string> above) =>
        above is [var title, var names]
        && names.Replace("\"", "").Split(',', ';', '\t') is ["Timestamp", "Sample", ..]
        && Title.Match(title.Trim('"') + " ") is { Success: true } signal
            ? new(["Timestamp", signal.Groups[1].Value])
            : null;
}

using System.Text.RegularExpressions;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Signals;

/// <summary>
/// An Apple Watch ECG. Its keys are translated, so the values tell the lines apart. Only the rate and the time of the
/// recording are taken: the other lines are personal.
/// </summary>
internal static class AppleEcgReader
{
    private const int LeastKeys = 4;

    private static readonly Regex Pair = new(@"^""?\p{L}[^,;]*[,;](.*)$");
    private static readonly Regex Rate = new(@"^(\d{3,4}([.,]\d+)?)\s*[\p{L}\p{M}]+$");
    private static readonly Regex Microvolts = new("^([\u00B5\u03BCu]V|\u043C\u043A\u0412|\u5FAE\u4F0F)$");
    private static readonly Regex Recorded = new(@"^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d [+-]\d{4}$");

    /// <summary>Null if it is another kind of file.</summary>
    public static SignalFile? Open(InputFile file)
    {
        var values = new List<string>();
        using var lines = file.OpenLines();
        while (lines.Number < 40 && lines.MoveNext())
        {
            var line = lines.Current.Trim().ToString();
            if (NumberText.Parse(line.TrimEnd(',', ';').Trim('"')) is not null)
            {
                return Open(file, values, lines.Number);
            }

            if (Pair.Match(line) is { Success: true } pair)
            {
                values.Add(pair.Groups[1].Value.Trim('"', ' '));
            }
        }

        return null;
    }

    private static SignalFile? Open(InputFile file, List<string> values, int firstLine)
    {
        var rate = values.FindLast(Rate.IsMatch);
        if (values.Count < LeastKeys || rate is null || !Microvolts.IsMatch(values[^1]))
        {
            return null;
        }

        var table = new SampleTable(file, SampleTable.WholeLine, firstLine)
        {
            StatedRate = NumberText.Parse(Rate.Match(rate).Groups[1].Value),
        };
        return new(
            file.Info.With(StampColumn.ClockOf(values.FindLast(Recorded.IsMatch))),
            [new("ECG", "\u00B5V", () => table.Open(0))]
        );
    }
}

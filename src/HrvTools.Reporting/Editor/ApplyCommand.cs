using System.Text.RegularExpressions;

namespace HrvTools.Reporting.Editor;

/// <summary>The line that reads a page's recordings again and applies its table.</summary>
internal static class ApplyCommand
{
    public static string Of(IEnumerable<RRSeries> recordings, string table)
    {
        var readings = recordings
            .GroupBy(Reading, series => series.Path!)
            .Select(files =>
                files.Key switch
                {
                    (null, _) => "$series",
                    var (command, rest) => $"{command} -LiteralPath {Quoted(files.Distinct())}{rest}",
                }
            )
            .ToList();
        var all = readings is [var only] ? only : $"& {{ {string.Join("; ", readings)} }}";
        return $"{all} | Edit-RRSeries -Edit {Quoted([table])}";
    }

    /// <summary>PowerShell takes the curly quotation marks for quotes too.</summary>
    public static string Quoted(IEnumerable<string> texts) =>
        string.Join(", ", texts.Select(text => $"'{Regex.Replace(text, "['\u2018-\u201b]", "$0$0")}'"));

    private static (string? Command, string Options) Reading(RRSeries series)
    {
        var line = string.Join(" | ", series.Source.Commands.DefaultIfEmpty("Import-RRSeries"));
        var command = line.Split(' ')[0];
        return series.Path is null ? (null, "") : (command, line[command.Length..]);
    }
}

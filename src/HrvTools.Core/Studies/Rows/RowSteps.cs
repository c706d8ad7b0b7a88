using System.Text.RegularExpressions;

namespace HrvTools.Studies.Rows;

/// <summary>Reads the column Steps, which is all that a saved row knows of its history.</summary>
internal static class RowSteps
{
    public const string Column = nameof(HrvResult.Steps);

    // An event's name may hold the separator.
    private static readonly Regex Step = new(@"event '.*?'(, [^;]*|(?=;|$))|[^; ][^;]*");

    private static readonly Regex Particulars = new(
        @"(?<=^(corrected|removed)) \d+(?= artefact)|(?<=^(corrected|removed) \d+ artefact)s"
            + @"|^\d+ (?=edit)|(?<=^\d+ edit).*"
            + @"|(?<=^(event '.*'|stage \w+)), [^']*$|(?<=surrogate) \d+| from (index )?[-+.\dE]+( s)?"
            + @"|(?<=^(synthetic|most stationary|regular rhythm|normal-to-normal).*) \(.*\)$"
    );

    private static readonly Regex ChangesValues = new("^(corrected|removed|normal-to|detrended|differ|heart rate)");

    public static List<string> Of(ResultRow row) =>
        [.. Step.Matches(row.Text(Column)).Cast<Match>().Select(step => step.Value)];

    /// <summary>A step without its counts and places, which leaves what rows that were treated alike share.</summary>
    public static string General(string step) => Particulars.Replace(step, "");

    /// <summary>The steps that change values, and that only some of the rows went through.</summary>
    public static IEnumerable<string> Uneven(IEnumerable<ResultRow> rows)
    {
        var histories = General(rows.Where(row => row.Has(Column)));
        return histories
            .SelectMany(steps => steps)
            .GroupBy(step => step)
            .Where(same => same.Count() < histories.Count && ChangesValues.IsMatch(same.Key))
            .Select(same => same.Key);
    }

    /// <summary>Gives each row's general steps, and reads equal texts once.</summary>
    public static List<string[]> General(IEnumerable<ResultRow> rows)
    {
        var known = new Dictionary<string, string[]>();
        return
        [
            .. rows.Select(row =>
                known.TryGetValue(row.Text(Column), out var steps)
                    ? steps
                    : known[row.Text(Column)] = [.. Of(row).Select(General).Distinct()]
            ),
        ];
    }
}

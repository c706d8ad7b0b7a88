using System.Globalization;
using System.Text.RegularExpressions;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Studies.Rows;

namespace HrvTools.Studies.Summaries;

/// <summary>Writes a paper's paragraph of methods from what some rows record, and from nothing else.</summary>
internal sealed class MethodText
{
    private const int MostListed = 8;
    private const string TaskForce = "the Task Force (Circulation 93:1043, 1996)";

    private static readonly Regex Merging = new(@"^(mean|median) of (\d+) rows$");

    /// <summary>A general step and its sentence. Where the rows differ, a group's values are listed.</summary>
    private static readonly (Regex Step, string Sentence)[] Sentences =
    [
        (
            new(@"^found beats in the ECG(?: '.*')? at (\S+) Hz$"),
            "Beats were detected and labelled automatically in the ECG, sampled at {0} Hz"
        ),
        (
            new(@"^found beats in the pulse wave(?: '.*')? at (\S+) Hz$"),
            "Pulses were detected automatically in the pulse wave, sampled at {0} "
                + "Hz, which gives pulse rate variability"
        ),
        (new("^synthetic (.*)$"), "The recordings were synthetic ({0})"),
        (new("^edit$"), "A table of edits was applied to the beats"),
        (new(@"^corrected artefact \((.*)\)$"), "Artefacts were identified ({0}) and corrected"),
        (new(@"^removed artefact \((.*)\)$"), "Artefacts were identified ({0}) and removed"),
        (new("^normal-to-normal$"), "Only intervals between two normal beats were kept"),
        (new("^regular rhythm$"), "Stretches of irregular rhythm were left out"),
        (new("^event ('.*')$"), "The recordings were cut into the events {0}"),
        (new(@"^stage (\w+)$"), "The recordings were cut into the sleep stages {0}"),
        (new("^window of (.*)$"), "The series were split into windows of {0}"),
        (new(@"^most stationary (\d+) beats$"), "The most stationary {0} beats were chosen by the KPSS statistic"),
        (new(@"^([\d.]+ (?:beats|s))$"), "A stretch of {0} was selected"),
        (new(@"^detrended \((.*)\)$"), "The series were detrended ({0})"),
        (new("^(differences.*|heart rate)$"), "The intervals were converted to {0}"),
        (new(@"^kept (\d+ of \d+) rows \((.*)\)$"), "Results were kept if they were {1}, which {0} were"),
        (Merging, "Results were merged by their {0}, {1} at a time"),
    ];

    private static readonly Dictionary<HrvGroup, string> Sources = new()
    {
        [HrvGroup.TimeDomain] = $"The time-domain analysis followed {TaskForce}",
        [HrvGroup.Spectrum] = $"The spectral analysis followed {TaskForce}",
        [HrvGroup.Poincare] = "The Poincaré plot followed Brennan et al. (IEEE Trans Biomed Eng 48:1342, 2001)",
        [HrvGroup.Entropy] = "Sample entropy followed Richman and Moorman (Am J Physiol 278:H2039, 2000)",
        [HrvGroup.Dfa] = "Detrended fluctuation analysis followed Peng et al. (Chaos 5:82, 1995)",
        [HrvGroup.AlphaC] = "AlphaC followed García-González et al. (Comput Methods Programs Biomed, 2013)",
        [HrvGroup.Fractal] = "The fractal background of the spectrum was fitted apart from its peaks",
        [HrvGroup.Mfdfa] = "Multifractal analysis (MFDFA) followed Kantelhardt et al. (Physica A 316:87, 2002)",
        [HrvGroup.Nonlinearity] =
            "The delay vector variance test followed Gautama et al. (Physica D 190:167, 2004). Unless its ends were "
            + "kept, a series was first trimmed until they met, and dithered within any fine ticks of its clock",
        [HrvGroup.Ardi] =
            "The autoregressive dimensional index (ARDI) followed Kindelán Cira, Morales and Hernández Cáceres",
        [HrvGroup.Threshold] = "The ramp test followed Rogers et al. (Front Physiol 11:596567, 2021)",
        [HrvGroup.Breathing] = "The breathing rate was estimated",
        [HrvGroup.Turbulence] = "Heart rate turbulence followed Bauer et al. (J Am Coll Cardiol 52:1353, 2008)",
        [HrvGroup.Recurrence] = "Recurrence quantification followed Webber and Zbilut (J Appl Physiol 76:965, 1994)",
        [HrvGroup.Attractor] =
            "The correlation dimension followed Grassberger and Procaccia (Phys Rev Lett 50:346, "
            + "1983), and the Lyapunov exponent Rosenstein et al. (Physica D 65:117, 1993)",
        [HrvGroup.Embedding] =
            "The embedding followed Fraser and Swinney (Phys Rev A 33:1134, 1986) "
            + "and Kennel et al. (Phys Rev A 45:3403, 1992)",
    };

    private readonly List<ResultRow> rows;
    private readonly List<string> columns;

    private MethodText(List<ResultRow> rows) => (this.rows, columns) = (rows, RowColumns.Of(rows));

    public static string Version => typeof(MethodText).Assembly.GetName().Version!.ToString(3);

    /// <summary>Whether a row is a measurement, and not a test's, a summary's or the user's own.</summary>
    public static bool CanDescribe(ResultRow row) => row.Has(RowSteps.Column) || RowColumns.Analyses([row]).Count > 0;

    public static string Of(List<ResultRow> rows)
    {
        var text = new MethodText(rows);
        return string.Join(
            " ",
            text.Opening()
                .Concat(text.Steps())
                .Concat(text.Amounts())
                .Concat(text.Analyses())
                .Select(sentence => sentence + ".")
        );
    }

    /// <summary>"a, b and c", or a range of many numbers.</summary>
    private static string Listed(IEnumerable<string> values, string last = "and")
    {
        var all = values.Where(value => value.Length > 0).Distinct().ToList();
        var numbers = all.Select(value => NumberText.Parse(value)).OfType<double>().ToList();
        return all switch
        {
            [] => "",
            [var only] => only,
            { Count: > 3 } when numbers.Count == all.Count => Invariant($"{numbers.Min():G6} to {numbers.Max():G6}"),
            { Count: > MostListed } => Invariant(
                $"{string.Join(", ", all.Take(MostListed))} and {all.Count - MostListed} others"
            ),
            _ => $"{string.Join(", ", all.Take(all.Count - 1))} {last} {all[^1]}",
        };
    }

    private static string Counted(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>WindowSeconds and 300 give "window 300 s".</summary>
    private static string Worded(string setting, string value)
    {
        var (name, unit) = Regex.Match(setting, "(Seconds|Percent|Band|Rate|PnnThreshold)$").Value switch
        {
            "Seconds" => (setting[..^"Seconds".Length], " s"),
            "Percent" => (setting[..^"Percent".Length], "%"),
            "Band" or "Rate" => (setting, " Hz"),
            "PnnThreshold" => (setting, " ms"),
            _ => (setting, ""),
        };
        var words = Regex.Replace(name, "(?<=.)(?=[A-Z])", " ").ToLowerInvariant();
        words = Regex.Replace(words, @"^(v?lf|hf)\b", band => band.Value.ToUpperInvariant()).Replace("pnn ", "pNNx ");
        return $"{words} {value.Replace("True", "on").Replace("False", "off")}{unit}";
    }

    private IEnumerable<string> Opening()
    {
        int Count(string column) =>
            rows.Where(row => row.Has(column))
                .Select(row => row.Text(column))
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Count();
        var subjects =
            RowColumns.Subject(columns) is { } subject && Count(subject) > 0
                ? $" from {Counted(Count(subject), "subject")}"
                : "";
        yield return $"Heart rate variability was analysed with HrvTools {Version}, giving "
            + $"{Counted(rows.Count, "result")}{subjects}";
        if (Values(nameof(HrvResult.Population)) is not ("" or nameof(Population.Adult)) and var population)
        {
            yield return $"Limits and bands were those of the population {population}";
        }
    }

    private IEnumerable<string> Steps()
    {
        static bool IsPart(string? sentence) => sentence?.Contains("cut into") != false;

        // A step that a row went through twice, such as a second selection, has a sentence for each turn.
        var byKind = RowSteps
            .General(rows)
            .SelectMany(
                (steps, row) =>
                    steps
                        .Where(step => step != "imported")
                        .GroupBy(step => Array.Find(Sentences, kind => kind.Step.IsMatch(step)))
                        .SelectMany(own =>
                            own.Select((step, turn) => (Row: row, Step: step, Kind: own.Key, Turn: turn))
                        )
                        .OrderBy(one => Array.IndexOf(steps, one.Step))
            )
            .GroupBy(one => (one.Kind, IsPart(one.Kind.Sentence) ? 0 : one.Turn));
        foreach (var same in byKind)
        {
            var steps = same.Select(one => one.Step).Distinct().ToList();
            var covered = same.Select(one => one.Row).Distinct().Count();
            var share = covered == rows.Count ? "" : Invariant($" (for {covered} of the {rows.Count} results)");
            var (pattern, sentence) = same.Key.Kind;
            object Group(int number) =>
                Listed(steps.Select(step => pattern.Match(step).Groups[number].Value), IsPart(sentence) ? "and" : "or");
            yield return (
                pattern is null
                    ? $"The rows also record: {Listed(steps)}"
                    : string.Format(CultureInfo.InvariantCulture, sentence, Group(1), Group(2))
            ) + share;
        }
    }

    private IEnumerable<string> Amounts()
    {
        double[] Numbers(string column) => Array.FindAll(RowNumbers.Read(rows, column), Portable.IsFinite);
        static string Spread(double[] values, string unit) =>
            values.Min() == values.Max()
                ? Invariant($"{values[0]:0.##}{unit}")
                : Invariant(
                    $"on average {Math.Round(values.Average(), unit == "" ? 0 : 2)}{unit} (range "
                        + $"{values.Min():0.##} to {values.Max():0.##}{unit})"
                );

        // Merged amounts are not those of any series: a median of zero does not mean that none was corrected.
        if (RowSteps.General(rows).Exists(steps => Array.Exists(steps, Merging.IsMatch)))
        {
            (string Column, string Name, string Unit)[] amounts =
            [
                (nameof(HrvResult.Beats), "number of intervals", ""),
                (nameof(HrvResult.CorrectedPercent), "share corrected or removed", "%"),
                (nameof(HrvResult.UsablePercent), "share of time usable", "%"),
            ];
            foreach (var (column, name, unit) in amounts.Where(amount => Numbers(amount.Column).Length > 0))
            {
                yield return $"The merged {name} was {Spread(Numbers(column), unit)}";
            }

            yield break;
        }

        if (Numbers(nameof(HrvResult.Beats)) is [_, ..] beats)
        {
            yield return $"An analysed series held {Spread(beats, "")} intervals";
        }

        if (Numbers(nameof(HrvResult.CorrectedPercent)) is [_, ..] corrected)
        {
            yield return corrected.Max() > 0
                ? $"Of these, {Spread(corrected, "%")} had been corrected or removed"
                : "None had been corrected or removed";
        }

        if (Numbers(nameof(HrvResult.UsablePercent)) is [_, ..] usable && usable.Min() < 100)
        {
            yield return $"They filled {Spread(usable, "%")} of its time";
        }
    }

    private IEnumerable<string> Analyses() =>
        from analysis in RowColumns.Analyses(rows)
        let settings = string.Join(
            "; ",
            from one in RowColumns.Settings(analysis, columns)
            let value = Values(one.Column)
            where value.Length > 0
            select Worded(one.Setting.Name, value)
        )
        select Sources[analysis.Group] + (settings.Length > 0 ? $". Its settings were: {settings}" : "");

    private string Values(string column) =>
        Listed(
            rows.Select(row => row.Text(column))
                .Select(text => NumberText.Parse(text) is { } number ? Invariant($"{number:0.######}") : text),
            "or"
        );
}

using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Print;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Reporting.Report;

/// <summary>A study's tests, each with the notes that bear on it, and their charts.</summary>
internal sealed class TestTables(Html html, Workers workers)
{
    private int figures;

    public void Write(List<IStatistic> statistics, NoteList omissions)
    {
        Write<HrvComparison>(
            statistics,
            "Group comparison",
            "Holm's p corrects for the pairs of groups within an index, not for the number of indices.",
            [
                "Baseline: mean (SD), n",
                "Group: mean (SD), n",
                "Difference (confidence interval)",
                "Effect size",
                "Test",
                "p",
                "Holm's p",
            ],
            row =>
                [
                    Invariant(
                        $"{row.Baseline}: {Html.Display(row.BaselineMean)} "
                            + $"({Html.Display(row.BaselineSD)}), {row.BaselineN}"
                    ),
                    Invariant(
                        $"{row.Group}: {Html.Display(row.GroupMean)} ({Html.Display(row.GroupSD)}), {row.GroupN}"
                    ),
                    Ranged(row.MeanDifference, row.ConfidenceLow, row.ConfidenceHigh, row.ConfidenceLevel),
                    $"{StudyCharts.EffectName(row)} {Ranged(row.EffectSize, row.EffectSizeLow, row.EffectSizeHigh)}",
                    StudyCharts.TestName(row),
                    row.PValue,
                    row.HolmPValue,
                ],
            omissions
        );
        Write<HrvEffect>(
            statistics,
            "Effects",
            "No p-value is corrected for the number of effects or indices.",
            ["Effect", "Test", "Subjects", "Statistic", "df1", "df2", "Effect size", "p"],
            row =>
                [
                    row.Effect,
                    EffectCharts.TestName(row.Tested.Options),
                    row.N,
                    row.Statistic,
                    row.Df1,
                    row.Df2,
                    row.EffectSize,
                    row.PValue,
                ]
        );
        Write<HrvContrast>(
            statistics,
            "Contrasts of marginal means",
            "Holm's p corrects for the pairs of levels within a factor. The intervals are not corrected.",
            ["Effect", "Contrast", "Difference (confidence interval)", "t", "df", "p", "Holm's p"],
            row =>
                [
                    row.Effect,
                    $"{row.Group} − {row.Baseline}",
                    Ranged(
                        row.MeanDifference,
                        row.ConfidenceLow,
                        row.ConfidenceHigh,
                        ComparisonOptions.DefaultConfidence
                    ),
                    row.Statistic,
                    row.DegreesOfFreedom,
                    row.PValue,
                    row.HolmPValue,
                ]
        );
        Write<HrvCorrelation>(
            statistics,
            "Correlations",
            "No p-value is corrected for the number of correlations.",
            ["With", "Test", "Correlation (confidence interval)", "n", "p"],
            row =>
                [
                    StudyCharts.Titled(row.With),
                    row.Test.ToString(),
                    Ranged(row.Correlation, row.ConfidenceLow, row.ConfidenceHigh, row.ConfidenceLevel),
                    row.N,
                    row.PValue,
                ]
        );
    }

    private static string Ranged(double? value, double? low, double? high, double? level = null)
    {
        var percent = level is null ? "" : Invariant($"{Math.Round(100 * level.Value, 6)}%: ");
        return Html.Display(value) + (low is null ? "" : $" ({percent}{Html.Display(low)} to {Html.Display(high)})");
    }

    /// <summary>
    /// A note on every row stands above the table. Any other stands under the last row of a run that has it.
    /// </summary>
    private void Write<T>(
        List<IStatistic> statistics,
        string title,
        string remark,
        string[] headings,
        Func<T, object?[]> cells,
        NoteList? omissions = null
    )
        where T : IStatistic
    {
        var rows = statistics.OfType<T>().ToList();
        if (rows.Count == 0 && omissions is null or [])
        {
            return;
        }

        html.Line($"<section class=\"comparison\"><h2>{title}</h2>");
        var shared = rows.Take(1)
            .SelectMany(row => row.Doubts)
            .Where(note => rows.TrueForAll(row => row.Doubts.Contains(note)))
            .ToList();
        html.Notes([.. omissions ?? [], .. shared]);
        if (rows.Count > 0)
        {
            IEnumerable<Note> Own(int i) =>
                rows[i]
                    .Doubts.Except(shared)
                    .Except(
                        i + 1 < rows.Count && rows[i + 1].Property == rows[i].Property && rows[i + 1].By == rows[i].By
                            ? rows[i + 1].Doubts
                            : []
                    );
            html.Table(
                ["Index", .. headings],
                rows.Select(row =>
                    (object?[])[StudyCharts.Titled(row.Property) + (row.By is null ? "" : $", {row.By}"), .. cells(row)]
                ),
                Own
            );
            html.Remark(remark);
            WriteCharts([.. rows.Cast<object>()]);
        }

        html.Raw("</section>");
    }

    private void WriteCharts(List<object> rows)
    {
        html.Raw("<div class=\"charts thirds\">");
        try
        {
            foreach (var chart in new ChartPicker(rows, new(), [], workers).Draw())
            {
                html.Raw($"<figure>{Svg.Render([chart], 380, 330, Invariant($"c{figures++}"))}</figure>");
            }
        }
        catch (HrvException refusal) when (refusal.Error == HrvError.ChartNotAvailable)
        {
            html.Remark(refusal.Message);
        }

        html.Raw("</div>");
    }
}

using HrvTools.Formats.Text;
using HrvTools.Hosting;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Commands;

/// <summary>Compares an index between groups or conditions.</summary>
/// <remarks>
/// <para>Takes any rows: results, rows read back by Import-Csv in any culture, or rows from another machine. For each
/// property and each two groups it gives their n, mean and SD, the difference with its confidence interval, an effect
/// size and a two-sided p-value, raw and Holm-adjusted.</para>
/// <para>With -PairBy the tests are paired, and the row adds the regression of change on baseline with Oldham's test of
/// it. Rows with no value or no partner are named in a warning; a doubled partner is an error.</para>
/// </remarks>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' | Get-AlphaC |
/// Compare-Hrv AlphaC -GroupBy State -PairBy Subject -Baseline pre</code>
/// A paired t-test of meditation against rest.
/// </example>
/// <example>
/// <code>Import-Csv rows.csv | Compare-Hrv Rmssd, Sdnn -GroupBy State -Test MannWhitney</code>
/// Two saved indices, by an exact rank test.
/// </example>
[Cmdlet(VerbsData.Compare, "Hrv")]
[OutputType(typeof(HrvComparison))]
public sealed class CompareHrvCommand : HrvCmdlet
{
    private readonly Dictionary<string, List<Observation>> observations = [];
    private readonly Dictionary<string, List<string>> texts = [];
    private readonly HashSet<string> found = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> faults = [];
    private ComparisonOptions options = new("");
    private string? firstColumns;
    private int rows;

    /// <summary>The properties to compare.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[] Property { get; set; } = [];

    /// <summary>The property, usually a tag, whose values are the groups.</summary>
    [Parameter(Mandatory = true)]
    public string GroupBy { get; set; } = "";

    /// <summary>The properties that say which rows are partners, such as the subject.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? PairBy { get; set; }

    /// <summary>The group to subtract. The default is the first one met, which decides the sign.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Baseline { get; set; }

    /// <summary>
    /// With pairs: TTest, Wilcoxon or Permutation. Without: Welch (which TTest then means), Student, MannWhitney or
    /// Permutation.
    /// </summary>
    [Parameter]
    public ComparisonTest Test { get; set; }

    /// <summary>The level of the confidence interval.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = ComparisonOptions.DefaultConfidence;

    /// <summary>The seed of a permutation test that is too large to be exact.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    /// <summary>The rows.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected override void Prepare()
    {
        options = new ComparisonOptions(GroupBy, PairBy is null ? null : string.Join(", ", PairBy), Baseline)
        {
            Test = Test,
            ConfidenceLevel = ConfidenceLevel,
            Seed = Seed,
        }.Validated();
        Property = [.. Property.Distinct(StringComparer.OrdinalIgnoreCase)];
        foreach (var property in Property)
        {
            observations[property] = [];
            texts[property] = [];
        }
    }

    private protected override void Receive()
    {
        foreach (var row in InputObject)
        {
            firstColumns ??= string.Join(", ", row.Properties.Select(property => property.Name).Take(30));
            rows++;
            var name = row.Properties["Name"]?.Value?.ToString() ?? Invariant($"row {rows}");
            var keys = PairBy?.Select(key => Text(row, key)).ToList();
            foreach (var property in Property)
            {
                var text = Text(row, property);
                var value = bool.TryParse(text, out var flag) ? (flag ? 1 : 0) : NumberText.Parse(text) ?? double.NaN;
                if (double.IsNaN(value) && !NumberText.IsMissing(text.AsSpan()))
                {
                    faults[property] =
                        $"In {name} it is {NumberText.Quote(text.AsSpan())}, which is not a finite number.";
                }

                if (NumberInput.Unwrap(row.Properties[property]?.Value) is string)
                {
                    texts[property].Add(text);
                }

                observations[property]
                    .Add(
                        Observation.Of(name, Text(row, GroupBy), keys, value) with
                        {
                            IsWindow = Text(row, TagSet.Window).Length > 0,
                        }
                    );
            }
        }
    }

    private protected override void Conclude()
    {
        if (rows == 0)
        {
            throw new HrvException(HrvError.EmptyInput, "There are no rows to compare.");
        }

        Array.ForEach([GroupBy, .. PairBy ?? []], RequireFound);
        Array.ForEach(Property, property => Enqueue(property, null, job => Compare(property, job)));
    }

    private void Compare(string property, Job job)
    {
        RequireFound(property);
        RefuseThousands(texts[property]);
        if (faults.TryGetValue(property, out var fault))
        {
            throw new HrvException(HrvError.NotNumeric, fault);
        }

        var warnings = new WarningList();
        var comparisons = GroupComparison.Compare(property, observations[property], options, warnings, job.Workers);
        job.Warn(warnings);
        comparisons.ForEach(comparison => job.Emit(comparison));
    }

    /// <summary>
    /// An index has no usual size that could confirm a guess, and a wrong one can turn the sign of the result.
    /// </summary>
    private static void RefuseThousands(List<string> cells)
    {
        var style = new NumberStyle(cells, IntervalUnit.Auto);
        bool ReadsTwoWays(string cell) =>
            NumberText.Parse(cell) is { } alone && style.TryParse(cell.AsSpan(), out var value) && value != alone;
        if (cells.Find(ReadsTwoWays) is { } doubtful)
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"Beside the other values, {NumberText.Quote(doubtful.AsSpan())} could hold thousands or "
                    + $"decimals. Save the rows without thousands separators, or turn the text into numbers."
            );
        }
    }

    private string Text(PSObject row, string name)
    {
        if (row.Properties[name] is not { } property)
        {
            return "";
        }

        found.Add(name);
        return TagSet.Text(NumberInput.Unwrap(property.Value)).Trim();
    }

    private void RequireFound(string name)
    {
        if (!found.Contains(name))
        {
            throw new HrvException(
                HrvError.PropertyNotFound,
                $"No row has a property '{name}'. The first row has: {firstColumns}."
            );
        }
    }
}

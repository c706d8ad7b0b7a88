using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;
using MathNet.Numerics.LinearAlgebra;
using static HrvTools.Studies.Comparisons.GroupComparison;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace HrvTools.Studies.Effects;

/// <summary>
/// A mean for each cell of the factors, plus covariates and a random intercept a subject. Covariates are centred, so
/// the first coefficients are the cells' marginal means, and every effect of type III is a contrast among them.
/// </summary>
internal sealed class MixedModel
{
    private const int MostCoefficients = 200;

    /// <summary>Strict, so that sound rows seldom get the note.</summary>
    private const double OwnResponseLevel = 0.01;

    private readonly EffectOptions options;
    private readonly List<Observation> rows;
    private readonly Factor[] factors;
    private readonly List<(string Name, double[][] Columns)> covariates;
    private readonly string[] amounts;
    private readonly int cells;
    private readonly int width;
    private readonly double centre;
    private readonly RandomIntercepts fit;

    public MixedModel(string property, List<Observation> placed, EffectOptions options, NoteList notes)
    {
        this.options = options;
        amounts = Array.FindAll(options.Covariates, name =>
            placed.Exists(row => NumberText.Parse(row.Source.Text(name)) is not null)
        );
        bool Lacks(string name, string cell) =>
            IsAmount(name) ? NumberText.IsMissing(cell.AsSpan()) : RowColumns.IsNoLevel(cell);
        bool IsWhole(Observation row) =>
            !double.IsNaN(row.Value) && !Array.Exists(options.Covariates, name => Lacks(name, row.Source.Text(name)));
        MentionLacking(
            placed.Where(row => !IsWhole(row)),
            Note.NoValue,
            string.Join(" or ", [property, .. options.Covariates]),
            notes
        );
        rows = placed.FindAll(IsWhole) is [_, ..] whole
            ? whole
            : throw HrvError.EmptyInput.Because("No row has every value that the model needs.");
        factors = Array.ConvertAll(options.Factors, name => new Factor(name, rows));
        covariates = [.. options.Covariates.Select(name => (name, Columns(name)))];
        cells = factors.Aggregate(1, (count, factor) => count * factor.Levels.Length);
        width = cells + covariates.Sum(covariate => covariate.Columns.Length);
        RequireEveryCell();

        centre = rows.Average(row => row.Value);
        fit = new(DesignBy(i => rows[i].Partner ?? Invariant($"{i}")));
        Tested = new(property, options, rows) { Means = [.. CellMeans()] };
        Warn(notes);
    }

    public EffectRows Tested { get; }

    /// <summary>The factors, the covariates, and then the interactions.</summary>
    public IEnumerable<EffectOutcome> Effects()
    {
        var terms = Enumerable
            .Range(1, (1 << factors.Length) - 1)
            .Select(chosen => factors.Where((_, f) => (chosen >> f & 1) == 1).ToList())
            .OrderBy(term => term.Count)
            .Select(term =>
                Test(
                    string.Join(":", term.Select(factor => factor.Name)),
                    OverCells(factor => term.Contains(factor) ? factor.Differences : factor.Average)
                )
            )
            .ToList();
        var first = cells;
        foreach (var (name, columns) in covariates)
        {
            var contrasts = Matrix.Build.Dense(columns.Length, width, (i, j) => j == first + i ? 1 : 0);
            var slope = IsAmount(name) ? fit.Estimate(contrasts.Row(0)) : default(MeanContrast?);
            terms.Insert(
                terms.Count - ((1 << factors.Length) - 1 - factors.Length),
                Test(name, contrasts) with
                {
                    Slope = slope,
                }
            );
            first += columns.Length;
        }

        return terms;
    }

    /// <summary>
    /// Every two marginal means of each factor. The level that comes first in the rows is subtracted.
    /// </summary>
    public IEnumerable<HrvContrast> Contrasts(NoteList notes)
    {
        foreach (var factor in factors)
        {
            var means = OverCells(other =>
                other == factor ? Matrix.Build.DenseIdentity(factor.Levels.Length) : other.Average
            );
            int[] order = [.. rows.Select(factor.LevelOf).Distinct()];
            var pairs = order
                .SelectMany(
                    (baseline, i) =>
                        order
                            .Skip(i + 1)
                            .Select(level =>
                                (
                                    Baseline: factor.Levels[baseline],
                                    Group: factor.Levels[level],
                                    Contrast: fit.Estimate(means.Row(level) - means.Row(baseline))
                                )
                            )
                )
                .ToList();
            var adjusted = Holm.Adjust(pairs.ConvertAll(pair => (double?)pair.Contrast.TTest().PValue));
            for (var i = 0; i < pairs.Count; i++)
            {
                yield return new(
                    Tested,
                    factor.Name,
                    pairs[i].Baseline,
                    pairs[i].Group,
                    pairs[i].Contrast,
                    adjusted[i]!.Value,
                    notes
                );
            }
        }
    }

    private EffectOutcome Test(string effect, Matrix contrasts)
    {
        var ((f, df2), df1) = (fit.Test(contrasts), contrasts.RowCount);
        return new(effect, f, df1, Anova.UpperTail(f, df1, df2))
        {
            Df2 = df2,
            EffectSize = f * df1 / (f * df1 + df2),
            EffectSizeMeasure = "PartialEtaSquared",
            Deviations = (fit.HasRepeats ? fit.SubjectSd : null, fit.ResidualSd),
        };
    }

    /// <summary>Weights for all coefficients, from weights for the levels of each factor.</summary>
    private Matrix OverCells(Func<Factor, Matrix> weights)
    {
        var ofCells = factors.Aggregate(Matrix.Build.Dense(1, 1, 1), (product, factor) =>
            product.KroneckerProduct(weights(factor))
        );
        return Matrix.Build.Dense(ofCells.RowCount, width, (i, j) => j < cells ? ofCells[i, j] : 0);
    }

    private int CellOf(Observation row) =>
        factors.Aggregate(0, (cell, factor) => cell * factor.Levels.Length + factor.LevelOf(row));

    private List<double[][]> DesignBy(Func<int, string> key) =>
        [.. Enumerable.Range(0, rows.Count).GroupBy(key, Names).Select(own => own.Select(DesignRow).ToArray())];

    private double[] DesignRow(int i)
    {
        double[] row =
        [
            .. new double[cells],
            .. covariates.SelectMany(covariate => covariate.Columns).Select(column => column[i]),
            rows[i].Value - centre,
        ];
        row[CellOf(rows[i])] = 1;
        return row;
    }

    private bool IsAmount(string covariate) => amounts.Contains(covariate);

    /// <summary>
    /// A covariate of words, such as sex, is coded so that the marginal means count its levels alike.
    /// </summary>
    private double[][] Columns(string covariate)
    {
        if (IsAmount(covariate))
        {
            var values = RowNumbers.Read(rows.ConvertAll(row => row.Source), covariate);
            return [Sample.IsConstant(values) ? new double[values.Length] : Sample.Centered(values)];
        }

        var words = new Factor(covariate, rows);
        return
        [
            .. Enumerable
                .Range(1, words.Levels.Length - 1)
                .Select(level =>
                    Sample.Of(rows.Count, i => (words.LevelOf(rows[i]) == level ? 1 : 0) - 1.0 / words.Levels.Length)
                ),
        ];
    }

    private void RequireEveryCell()
    {
        if (width > MostCoefficients)
        {
            throw HrvError.LimitExceeded.Because(
                $"The model has {width} coefficients, and {MostCoefficients} are the "
                    + $"most. Give an amount as a -Covariate."
            );
        }

        IEnumerable<string> names = [""];
        names = factors.Aggregate(names, (some, factor) =>
            some.SelectMany(name => factor.Levels.Select(level => $"{name} {level}".Trim()))
        );
        var filled = new HashSet<int>(rows.Select(CellOf));
        if (filled.Count < cells)
        {
            throw HrvError.TooFewGroups.Because(
                $"No subject has a row in {List(names.Where((_, cell) => !filled.Contains(cell)))}, so the effects "
                    + $"cannot be told apart. Leave out a level, or a factor."
            );
        }
    }

    private IEnumerable<CellMean> CellMeans() =>
        from row in rows
        group row by CellOf(row) into cell
        let mean = fit.Estimate(Vector<double>.Build.Dense(width, j => j == cell.Key ? 1 : 0))
        select new CellMean(
            cell.First().Condition,
            cell.First().Group,
            centre + mean.Difference,
            mean.Margin(ComparisonOptions.DefaultConfidence)
        );

    private void Warn(NoteList notes)
    {
        if (fit.HasRepeats && fit.SubjectSd == 0)
        {
            notes.Add(
                "Singular",
                "The fit is singular: the subjects' variance is estimated as zero, so every row counts as independent."
            );
        }

        // One intercept does not allow for a subject's own response to a condition.
        if (
            options.Within is not null
            && rows.GroupBy(row => $"{row.Partner}\0{row.Condition}", Names).Any(cell => cell.Count() > 1)
        )
        {
            notes.Add(
                "Repeats",
                "Some subjects have several rows in one condition. Those are not independent, so p-values "
                    + "within subjects can be far too small: average them with Merge-HrvResult first."
            );
        }

        // With two factors, the levels of each are such repeats for the other.
        foreach (var factor in options.Withins.Length > 1 ? options.Withins : [])
        {
            if (fit.TestParts(DesignBy(i => $"{rows[i].Partner}\0{rows[i].Source.Text(factor)}")) < OwnResponseLevel)
            {
                notes.Add(
                    "OwnResponse",
                    $"Subjects differ in their response to {factor}, which the model does not allow for, so its "
                        + $"p-value can be far too small. Average each subject's rows in each {factor} with "
                        + $"Merge-HrvResult, and test that factor alone."
                );
            }
        }
    }

    /// <summary>
    /// Levels are sorted as R sorts them. Satterthwaite's pooled degrees of freedom depend a little on which is first.
    /// </summary>
    private sealed class Factor
    {
        private readonly Dictionary<string, int> places;

        public Factor(string name, List<Observation> rows)
        {
            Name = name;
            Levels =
            [
                .. rows.Select(row => row.Source.Text(name))
                    .Distinct(Names)
                    .OrderBy(level => NumberText.Parse(level))
                    .ThenBy(level => level, Names),
            ];
            DesignBuilder.RequireLevels(name, Levels);
            places = Enumerable.Range(0, Levels.Length).ToDictionary(i => Levels[i], Names);
        }

        public string Name { get; }

        public string[] Levels { get; }

        public Matrix Average => Matrix.Build.Dense(1, Levels.Length, 1.0 / Levels.Length);

        public Matrix Differences => Matrix.Build.Dense(Levels.Length - 1, Levels.Length, (i, j) => j == 0 ? -1
                : j == i + 1 ? 1
                : 0);

        public int LevelOf(Observation row) => places[row.Source.Text(Name)];
    }
}

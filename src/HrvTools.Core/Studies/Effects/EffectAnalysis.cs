using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Effects;

/// <summary>Tests the effects of some factors on one property. See docs/statistics.md.</summary>
internal static class EffectAnalysis
{
    public static List<HrvEffect> Test(string property, List<Observation> rows, EffectOptions options, NoteList notes)
    {
        var (tested, outcomes) = options.Test == EffectTest.Mixed ? ByModel() : ByTable();
        var lacking = outcomes.Where(outcome => double.IsNaN(outcome.PValue)).Select(outcome => outcome.Effect);
        notes.Mention(lacking, "Null", "These effects are null, because the subjects are too few or do not vary");
        AddDoubts(tested, notes);
        return outcomes.ConvertAll(outcome => new HrvEffect(tested, outcome, notes));

        (EffectRows, List<EffectOutcome>) ByModel()
        {
            var model = new MixedModel(property, DesignBuilder.Placed(rows, options, notes), options, notes);
            return (model.Tested, [.. model.Effects()]);
        }

        (EffectRows, List<EffectOutcome>) ByTable()
        {
            var design = DesignBuilder.Build(DesignBuilder.Placed(rows, options, notes), options, notes);
            return (
                new(property, options, design.Rows),
                options.Test == EffectTest.Rank ? [RankEffects.Test(design, notes)] : [.. Anova.Test(design)]
            );
        }
    }

    public static List<HrvContrast> PostHoc(
        string property,
        List<Observation> rows,
        EffectOptions options,
        NoteList notes
    )
    {
        var model = new MixedModel(property, DesignBuilder.Placed(rows, options, notes), options, notes);
        AddDoubts(model.Tested, notes);
        return [.. model.Contrasts(notes)];
    }

    private static void AddDoubts(EffectRows tested, NoteList notes)
    {
        var (property, options, rows) = tested;
        foreach (var factor in options.Factors)
        {
            var once = rows.GroupBy(
                row => (row.Partner ?? (object)row, Level: row.Source.Text(factor)),
                (key, _) => key.Level
            );
            RowDoubts.CheckFactor(factor, once, factor != options.Between, notes);
        }

        notes.AddRange(RowDoubts.Of(rows, [property], options.Factors, $"-Within {options.Between} -Subject"));
    }
}

using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Effects;

/// <summary>Tests the effects of one or two factors on one property. See docs/statistics.md.</summary>
internal static class EffectAnalysis
{
    public static List<HrvEffect> Test(string property, List<Observation> rows, EffectOptions options, NoteList notes)
    {
        var design = DesignBuilder.Build(property, rows, options, notes);
        List<EffectOutcome> outcomes =
            options.Test == EffectTest.Rank ? [RankEffects.Test(design, notes)] : [.. Anova.Test(design)];
        var lacking = outcomes.Where(outcome => double.IsNaN(outcome.PValue)).Select(outcome => outcome.Effect);
        GroupComparison.Mention(
            lacking,
            "Null",
            "These effects are null, because the subjects are too few or do not vary",
            notes
        );
        var text = string.Join(" ", notes.Select(note => note.Message));
        return outcomes.ConvertAll(outcome => new HrvEffect(design, outcome, text));
    }
}

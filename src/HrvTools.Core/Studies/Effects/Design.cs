using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Effects;

/// <summary>A group's subjects, each with one value for every condition.</summary>
internal sealed record SubjectGroup(string Name, double[][] Subjects);

/// <summary>
/// A table with no empty cell. Without a factor between subjects it has one group, and without one within them it has
/// one condition.
/// </summary>
internal sealed record Design(List<Observation> Rows, EffectOptions Options, string[] Conditions, SubjectGroup[] Groups)
{
    public double[][] Subjects { get; } = [.. Groups.SelectMany(group => group.Subjects)];
}

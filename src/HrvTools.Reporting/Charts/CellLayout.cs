using HrvTools.Reporting.Drawing;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Reporting.Charts;

/// <summary>
/// Where the cells of a design go: conditions along the axis, and groups side by side in colours. A lone factor gets
/// both.
/// </summary>
/// <param name="cells">A factor that the design lacks has one level, with no name.</param>
/// <param name="cluster">The share of a category's width that its groups take together.</param>
internal sealed class CellLayout(List<(string Condition, string Group)> cells, double cluster)
{
    private readonly List<string> conditions =
    [
        .. cells.Select(cell => cell.Condition).Distinct(GroupComparison.Names),
    ];
    private readonly List<string> groups = [.. cells.Select(cell => cell.Group).Distinct(GroupComparison.Names)];

    public bool AreCrossed => conditions is not [""] && groups is not [""];

    public List<string> Categories => conditions is [""] ? groups : conditions;

    /// <summary>The room of one cell.</summary>
    public double Width => AreCrossed ? cluster / groups.Count : cluster;

    public double Place(string condition, string group) =>
        conditions is [""]
            ? IndexOf(groups, group)
            : IndexOf(conditions, condition) + (IndexOf(groups, group) - (groups.Count - 1) / 2.0) * Width;

    public Pen Pen(string condition, string group)
    {
        var (names, name) = groups is [""] ? (conditions, condition) : (groups, group);
        return Drawing.Pen.ForGroup(names[IndexOf(names, name)], names) with { Style = OxyPlot.LineStyle.Solid };
    }

    public string? Label(string group) => AreCrossed ? groups[IndexOf(groups, group)] : null;

    private static int IndexOf(List<string> names, string name) =>
        names.FindIndex(other => GroupComparison.Names.Equals(other, name));
}

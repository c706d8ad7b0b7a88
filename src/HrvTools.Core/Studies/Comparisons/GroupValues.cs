namespace HrvTools.Studies.Comparisons;

/// <summary>A group's values, in the order of their partners if there are pairs.</summary>
internal sealed record GroupValues(string Name, Observation[] Rows)
{
    public double[] Values { get; } = Array.ConvertAll(Rows, row => row.Value);
}

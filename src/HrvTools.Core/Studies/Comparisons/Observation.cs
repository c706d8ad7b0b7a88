namespace HrvTools.Studies.Comparisons;

/// <summary>One row's part in a comparison. Its value is NaN if it has none.</summary>
internal sealed record Observation(string Row, string Group, string? Partner, double Value)
{
    public bool IsWindow { get; init; }

    /// <summary>Its level of a factor that varies within subjects, if there is one.</summary>
    public string Condition { get; init; } = "";

    /// <summary>The partner is null without pairs, and empty if one of its keys is.</summary>
    public static Observation Of(string row, string group, IEnumerable<string>? keys, double value) =>
        new(row, group, keys is null ? null : JoinKeys([.. keys]), value);

    private static string JoinKeys(List<string> keys) => keys.Contains("") ? "" : string.Join(" / ", keys);
}

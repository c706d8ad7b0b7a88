using HrvTools.Series.Notes;

namespace HrvTools.Studies;

/// <summary>A row that was computed from other rows: a summary, a comparison, an effect or a correlation.</summary>
internal interface IStatistic
{
    string Property { get; }

    /// <summary>The values of -By that its rows share, if any.</summary>
    string? By { get; }

    /// <summary>What its Notes are made of.</summary>
    NoteList Doubts { get; }

    /// <summary>The recordings behind it, which no exporter may replace.</summary>
    IEnumerable<string> Files { get; set; }
}

namespace HrvTools.Beats;

/// <summary>
/// A few minutes of a waveform at the working rate. Passages overlap, and each answers for its core alone. All places
/// are in working samples.
/// </summary>
/// <param name="Samples">Valid until the passage after next is read. Missing ones are bridged by a line.</param>
/// <param name="Start">Where its first sample lies in the recording.</param>
/// <param name="CoreFrom">Where its core begins within it.</param>
/// <param name="CoreTo">Where its core ends.</param>
/// <param name="Holes">The stretches of missing or held samples within it.</param>
internal sealed record Passage(
    Memory<float> Samples,
    long Start,
    int CoreFrom,
    int CoreTo,
    List<(double From, double To)> Holes
)
{
    public bool HasHoleWithin(double from, double to) =>
        Holes.Count > 0 && Holes.Exists(hole => hole.From < to && hole.To > from);
}

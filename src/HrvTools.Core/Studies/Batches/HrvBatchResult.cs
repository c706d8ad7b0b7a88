namespace HrvTools;

/// <summary>What a run of Invoke-HrvBatch did. Each file of the folder is in one of the first five counts.</summary>
public sealed class HrvBatchResult
{
    internal HrvBatchResult() { }

    /// <summary>The recordings that were analysed, by this run, by its shards or by one that was killed.</summary>
    public int Analysed { get; internal init; }

    /// <summary>The recordings whose rows were kept from the run before.</summary>
    public int Unchanged { get; internal init; }

    /// <summary>The recordings that raised an error.</summary>
    public int Failed { get; internal init; }

    /// <summary>The files that are part of another recording, such as headers.</summary>
    public int Parts { get; internal init; }

    /// <summary>
    /// The files that -Filter left out, and those that are hidden, logs of Slurm or named by -DependsOn.
    /// </summary>
    public int Filtered { get; internal init; }

    /// <summary>The recordings that had rows in the last CSV and are no longer found.</summary>
    public int Gone { get; internal init; }

    /// <summary>The CSV that was written. A shard writes none.</summary>
    public string? OutputPath { get; internal init; }

    public override string ToString() =>
        Invariant($"{Analysed + Unchanged + Failed} files: {Analysed} analysed, {Unchanged} unchanged, ")
        + Invariant($"{Failed} failed. {Gone} gone.")
        + (
            Parts + Filtered > 0
                ? Invariant($" Other files: {Parts} part of another recording, {Filtered} filtered out.")
                : ""
        )
        + (OutputPath is null ? "" : $" Wrote {OutputPath}.");
}

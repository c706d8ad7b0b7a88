using HrvTools.Series;

namespace HrvTools.Formats;

/// <summary>What the user said about a file. An ordinary file needs none of it.</summary>
internal sealed record ImportOptions
{
    public RRFormat Format { get; init; }

    public IntervalUnit Unit { get; init; }

    public string? Column { get; init; }

    public string? TimeColumn { get; init; }

    public char? Delimiter { get; init; }

    public char? DecimalSeparator { get; init; }

    public double? SampleRate { get; init; }

    public string? Sheet { get; init; }

    public string? Annotator { get; init; }

    public string? Channel { get; init; }

    public SignalKind Signal { get; init; }

    public Population? Population { get; init; }

    /// <summary>When it began, for a file that does not say.</summary>
    public Moment? Start { get; init; }

    public bool StatesUnit => SampleRate is not null || Unit != IntervalUnit.Auto;

    public ImportOptions Validated()
    {
        HrvException.RequireParameter(DecimalSeparator is null or '.' or ',', "-DecimalSeparator is '.' or ','.");
        HrvException.RequireParameter(
            SampleRate is null or (> 0 and <= 1e9),
            "-SampleRate is a positive number of samples a second."
        );
        HrvException.RequireParameter(
            SampleRate is null || Unit == IntervalUnit.Auto,
            "-SampleRate says that the numbers count samples, so it cannot go with -Unit."
        );
        return this;
    }
}

using HrvTools.Numerics;

namespace HrvTools.Studies.Rows;

/// <summary>The criteria that a row must meet to stay in a study.</summary>
internal sealed record RowSelection(double? MinUsable, double? MaxCorrected, double? MinSeconds, HrvQuality? Worst)
{
    private const string Usable = nameof(HrvResult.UsablePercent);
    private const string Corrected = nameof(HrvResult.CorrectedPercent);
    private const string Duration = nameof(TimeDomainResult.DurationSeconds);

    public static bool IsStep(string step) => step.StartsWith("kept ", StringComparison.Ordinal);

    /// <summary>What the kept rows gain in their Steps.</summary>
    public string Step(int kept, int all)
    {
        string?[] criteria =
        [
            MinUsable is null ? null : Invariant($"at least {MinUsable}% usable"),
            MaxCorrected is null ? null : Invariant($"at most {MaxCorrected}% corrected"),
            MinSeconds is null ? null : Invariant($"at least {MinSeconds} s long"),
            Worst is null ? null : $"of {Worst} quality" + (Worst == HrvQuality.Good ? "" : " or better"),
        ];
        return Invariant($"kept {kept} of {all} rows ({string.Join(" and ", criteria.OfType<string>())})");
    }

    /// <summary>Why each row goes, or an empty text if it stays.</summary>
    public string[] Reasons(List<ResultRow> rows)
    {
        string?[][] faults =
        [
            Beyond(rows, Usable, MinUsable, "below"),
            Beyond(rows, Corrected, MaxCorrected, "above"),
            Beyond(rows, Duration, MinSeconds, "below"),
            ByQuality(rows),
        ];
        return
        [
            .. rows.Select(
                (_, i) => string.Join("; ", faults.Select(fault => fault.ElementAtOrDefault(i)).OfType<string>())
            ),
        ];
    }

    private static string?[] Beyond(List<ResultRow> rows, string column, double? limit, string side)
    {
        if (limit is null)
        {
            return [];
        }

        // A result knows how long its series is, whatever was measured.
        var values = RowNumbers
            .Read(rows, column)
            .Select(
                (value, i) =>
                    column == Duration && double.IsNaN(value) ? rows[i].Result?.Series.Seconds ?? value : value
            )
            .ToList();
        Require(values.Exists(Portable.IsFinite), column);
        return
        [
            .. values.Select(value =>
                double.IsNaN(value) ? $"it has no {column}"
                : (side == "below" ? value < limit : value > limit)
                    ? Invariant($"{column} {Shown(value, limit.Value)} is {side} {limit}")
                : null
            ),
        ];
    }

    /// <summary>Short, unless rounding would make it look like the limit.</summary>
    private static double Shown(double value, double limit) =>
        Math.Abs(value - limit) < 0.01 ? value : Math.Round(value, 2);

    private static void Require(bool isPresent, string column)
    {
        if (!isPresent)
        {
            throw HrvError.PropertyNotFound.Because($"No row has a value of {column}, so none can be judged by it.");
        }
    }

    private string?[] ByQuality(List<ResultRow> rows)
    {
        Require(Worst is null || rows.Exists(row => row.Quality is not null), nameof(HrvResult.Quality));
        return Worst is null
            ? []
            :
            [
                .. rows.Select(row =>
                    row.Quality is null ? "it has no Quality"
                    : row.Quality > Worst ? $"Quality is {row.Quality}"
                    : null
                ),
            ];
    }
}

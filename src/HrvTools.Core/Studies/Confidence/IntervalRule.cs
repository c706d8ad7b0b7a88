namespace HrvTools.Studies.Confidence;

/// <summary>The scale on which an index scatters evenly, and the values that it can take.</summary>
/// <param name="IsLogarithmic">Whether its scatter is a share of its size, as that of a power is.</param>
/// <param name="Least">Its least possible value.</param>
/// <param name="Most">Its greatest possible value.</param>
internal sealed record IntervalRule(bool IsLogarithmic, double Least = double.MinValue, double Most = double.MaxValue)
{
    /// <summary>Only the indices whose coverage has been measured and found right. See docs/statistics.md.</summary>
    private static readonly (IntervalRule Rule, string Indices)[] Known =
    [
        (new(false), "MeanRR MeanHR LnRmssd LnLf LnHf DecelerationCapacity AccelerationCapacity"),
        (new(false), "DfaAlpha1 DfaAlpha2 AlphaC Hurst H2 HolderPeak"),
        (new(false, Least: 0), "SampEn ApEn Tinn TriangularIndex"),
        (new(false, Least: 0, Most: 100), "LfNu HfNu VlfPercent LfPercent HfPercent GuzikIndex Pip"),
        (new(false, Least: 0, Most: 1), "Ardi"),
        (new(true), "Sdnn Rmssd Sdsd Sd1 Sd2 Sd1Sd2 Vlf Lf Hf LfHf TotalPower HolderWidth MinTargetVariance"),
    ];

    /// <summary>The indices that are the series' level.</summary>
    public static string[] Means { get; } = ["MeanRR", "MeanHR"];

    /// <summary>
    /// Under long memory, the indices that the slowest waves rule scatter more than blocks show: by this share for each
    /// unit of its order.
    /// </summary>
    public static double Widening(string index) =>
        index switch
        {
            "Sdnn" or "Sd2" => 1,
            "Sd1Sd2" or "Tinn" or "TriangularIndex" => 0.4,
            _ => 0,
        };

    public static IntervalRule? For(string index) =>
        Array.Find(Known, entry => entry.Indices.Split(' ').Contains(index)).Rule;

    public double Scaled(double value) => IsLogarithmic ? Math.Log(value) : value;

    public double Unscaled(double scaled) => Math.Max(Least, Math.Min(Most, IsLogarithmic ? Math.Exp(scaled) : scaled));
}

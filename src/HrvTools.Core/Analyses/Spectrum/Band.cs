namespace HrvTools.Analyses.Spectrum;

internal sealed record Band(double Low, double High)
{
    public static Band? From(double[]? edges) =>
        edges switch
        {
            null => null,
            [>= 0 and var low, var high] when high > low => new(low, high),
            _ => throw HrvError.InvalidParameter.Because(
                "A band is two frequencies in Hz, the lower first, such as 0.04, 0.15."
            ),
        };

    public override string ToString() => Invariant($"{Low} to {High}");
}

using HrvTools.Numerics;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Confidence;

/// <summary>How an analysis's indices are resampled.</summary>
/// <param name="Resampler">What makes the other recordings.</param>
/// <param name="Draws">How many it makes.</param>
/// <param name="Freedom">The degrees of freedom of their scatter.</param>
internal sealed record Bootstrap(Resampler Resampler, int Draws, double Freedom)
{
    private const int QuickDraws = 100;
    private const int SlowDraws = 50;

    // A fitted model is uncertain too, which costs about as much as having so few draws.
    private const int ModelFreedom = 25;

    /// <summary>Groups that <see cref="For"/> treats alike get one answer, and so share their draws.</summary>
    public static HrvGroup WayOf(HrvGroup group) =>
        group is HrvGroup.Entropy or HrvGroup.Ardi or HrvGroup.Nonlinearity ? group : HrvGroup.TimeDomain;

    public static Bootstrap For(HrvGroup group, RRSeries series)
    {
        if (group is HrvGroup.Entropy or HrvGroup.Ardi)
        {
            // These look for patterns that recur, and would find the block that was drawn twice.
            return new(Resampler.OfModel(series), group == HrvGroup.Ardi ? SlowDraws : QuickDraws, ModelFreedom);
        }

        var resampler = Resampler.OfBlocks(series);
        if (group == HrvGroup.Nonlinearity)
        {
            // A model would lose what is nonlinear. Blocks that come twice add scatter, so none need be allowed for.
            return new(resampler, SlowDraws, SlowDraws - 1);
        }

        // The scatter rests on a few overlapping blocks, which are worth half as much again as separate ones.
        return new(resampler, QuickDraws, 1.5 * (resampler.Blocks - 1));
    }

    public double HalfWidth(double[] draws, double level) =>
        TQuantile.Central(level, Freedom) * Sample.StandardDeviation(draws);
}

using HrvTools.Series;

namespace HrvTools.Beats;

/// <summary>
/// The rate at which the finder works. Its rules are in an adult's seconds and hertz, which this turns into samples for
/// any population, so that a mouse is an adult played fast.
/// </summary>
internal sealed class TimeScale
{
    public const double LeastAdultRate = 24;

    // A beat's shape lies below 35 Hz, so more samples than these add nothing but work.
    private const double WorkingAdultRate = 120;
    private const double HighestCut = 0.42;

    private readonly double perAdultSecond;

    public TimeScale(double sampleRate, Population population)
    {
        Ratio = PopulationProfile.Of(population).TimeScale;
        Factor = Math.Max(1, (int)(sampleRate * Ratio / WorkingAdultRate));
        Rate = sampleRate / Factor;
        perAdultSecond = Rate * Ratio;
    }

    /// <summary>How long a beat's waves last, as a share of an adult's.</summary>
    public double Ratio { get; }

    /// <summary>How many of the file's samples make a working one.</summary>
    public int Factor { get; }

    /// <summary>Working samples a real second.</summary>
    public double Rate { get; }

    public int Samples(double adultSeconds) => Math.Max(1, (int)Math.Round(adultSeconds * perAdultSecond));

    /// <summary>In cycles a working sample, and no higher than those samples can show.</summary>
    public double Cycles(double adultHertz) => Math.Min(HighestCut, adultHertz / perAdultSecond);
}

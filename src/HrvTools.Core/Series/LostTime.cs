namespace HrvTools.Series;

/// <summary>Counts the places where a file shows that beats were lost, to say how much.</summary>
internal sealed class LostTime
{
    private int places;
    private double seconds;

    public void Add(double lostSeconds)
    {
        places++;
        seconds += lostSeconds;
    }

    public void Warn(string topic, string cause, WarningList warnings)
    {
        if (places > 0)
        {
            var outcome = places == 1 ? "1 place became a gap" : Invariant($"{places} places became gaps");
            warnings.Add(topic, $"{cause}: {seconds:F1} s in {outcome}.");
        }
    }
}

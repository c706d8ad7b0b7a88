namespace HrvTools;

/// <summary>What a surrogate keeps of its series.</summary>
public enum SurrogateMethod
{
    /// <summary>The values, and nearly the spectrum.</summary>
    Iaaft,

    /// <summary>The values alone.</summary>
    Shuffle,
}

namespace HrvTools;

/// <summary>On which side of its surrogates an index is expected.</summary>
public enum SurrogateAlternative
{
    TwoSided,
    Greater,
    Less,
}

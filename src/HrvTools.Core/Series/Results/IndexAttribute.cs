namespace HrvTools.Series.Results;

/// <summary>
/// Marks a result's property as an index, with its unit and the plain line that reports show beside it.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class IndexAttribute(string unit, string meaning) : Attribute
{
    public string Unit => unit;

    public string Meaning => meaning;
}

namespace HrvTools;

/// <summary>Whose definition to follow, where tools differ.</summary>
public enum HrvConvention
{
    TaskForce,
    Kubios,
}

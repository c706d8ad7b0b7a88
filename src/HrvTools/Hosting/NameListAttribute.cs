using System.Collections;

namespace HrvTools.Hosting;

/// <summary>Lets a parameter that was released as one name take several, and keep its type.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NameListAttribute : ArgumentTransformationAttribute
{
    public static string[] Names(string? list) => list?.Split('\0') ?? [];

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        NumberInput.Unwrap(inputData) is IList names ? string.Join("\0", names.Cast<object>()) : inputData;
}

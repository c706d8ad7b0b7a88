namespace HrvTools.Hosting;

/// <summary>Binds a piped series or signal as its name, before PowerShell can turn to its Path property.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OwnObjectsByNameAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Paths.IsOurs(NumberInput.Unwrap(inputData)) ? inputData!.ToString() : inputData;
}

using System.Collections;

namespace HrvTools.Hosting;

/// <summary>
/// Binds a file object as its full path. Windows PowerShell would bind its bare name, and so a namesake in the current
/// folder.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FullNamesAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        NumberInput.Unwrap(inputData) switch
        {
            FileSystemInfo file => new FullName(file),
            IList items when items.Cast<object?>().Any(item => NumberInput.Unwrap(item) is FileSystemInfo) => items
                .Cast<object?>()
                .Select(item => Transform(engineIntrinsics, item))
                .ToArray(),
            _ => inputData,
        };

    /// <summary>It is no string, so that a piped file still binds to -LiteralPath.</summary>
    private sealed class FullName(FileSystemInfo file)
    {
        public override string ToString() => file.FullName;
    }
}

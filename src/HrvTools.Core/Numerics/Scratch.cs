using System.Buffers;

namespace HrvTools.Numerics;

/// <summary>
/// Pooled working memory. It is not cleared, and nothing may keep it past its disposal. A day's fresh arrays would cost
/// more than the arithmetic on them, since each few megabytes make the runtime collect the whole shell's garbage.
/// </summary>
internal readonly struct Scratch(int length) : IDisposable
{
    private const int LongestKept = 1 << 20;

    private readonly double[] array =
        length <= LongestKept ? ArrayPool<double>.Shared.Rent(length) : new double[length];

    public Span<double> Span => array.AsSpan(0, length);

    public Memory<double> Memory => array.AsMemory(0, length);

    public void Dispose()
    {
        if (length <= LongestKept)
        {
            ArrayPool<double>.Shared.Return(array);
        }
    }
}

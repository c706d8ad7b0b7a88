using HrvTools.Numerics;

namespace HrvTools.Formats.Containers;

/// <summary>
/// Reads a stream up to a stated size, whatever its archive claims, and stops when the work is stopped.
/// </summary>
internal sealed class BoundedStream(Stream inner, long mostBytes, Workers workers) : ForwardStream
{
    private long read;

    /// <summary>The archive, if it is to be closed with its entry.</summary>
    public IDisposable? Owner { get; init; }

    public override long Position => read;

    public static HrvException TooLarge(long mostBytes) =>
        HrvError.LimitExceeded.Because(
            $"It unpacks to more than {mostBytes >> 20} MB, the limit for its kind. Unpack or split it."
        );

    public override int Read(byte[] buffer, int offset, int count)
    {
        workers.ThrowIfStopped();
        var got = inner.Read(buffer, offset, count);
        read += got;
        return read <= mostBytes ? got : throw TooLarge(mostBytes);
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        Owner?.Dispose();
        base.Dispose(disposing);
    }
}

namespace HrvTools.Numerics;

/// <summary>
/// A list that grows without copying, so that reading needs twice the final size and not three times.
/// </summary>
internal sealed class ChunkedList<T>
{
    private const int LargestChunk = 1 << 16;

    private readonly List<T[]> full = [];
    private T[] current = new T[256];
    private int used;

    public int Count { get; private set; }

    public void Add(T item)
    {
        if (used == current.Length)
        {
            full.Add(current);
            current = new T[Math.Min(2 * used, LargestChunk)];
            used = 0;
        }

        current[used++] = item;
        Count++;
    }

    /// <summary>Hands over the items and leaves the list empty.</summary>
    public T[] Drain()
    {
        var items = new T[Count];
        var at = 0;
        foreach (var chunk in full)
        {
            chunk.CopyTo(items, at);
            at += chunk.Length;
        }

        Array.Copy(current, 0, items, at, used);
        full.Clear();
        used = 0;
        Count = 0;
        return items;
    }
}

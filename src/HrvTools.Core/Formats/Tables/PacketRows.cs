namespace HrvTools.Formats.Tables;

/// <summary>
/// A strap sends a packet each second, with no interval, one or several. This gives each interval a row of its own,
/// with the packet's other cells.
/// </summary>
internal sealed class PacketRows(Rows packets, PacketLayout layout) : Rows
{
    private string[] intervals = [];
    private int current;

    public override string Text => packets.Text;

    public override int MostLayoutRows => int.MaxValue - 1;

    public override ReadOnlySpan<char> this[int column] =>
        (column - layout.Column) switch
        {
            0 when intervals.Length > 0 => intervals[current].AsSpan(),
            > 0 and var further when further < layout.Width => default,
            _ => packets[column],
        };

    public override bool MoveNext()
    {
        if (++current < intervals.Length)
        {
            return true;
        }

        while (packets.MoveNext())
        {
            Line = packets.Line;
            Count = Math.Min(packets.Count, layout.Columns);
            current = 0;
            var isData = Line > layout.HeaderLine && !IsComment(packets[0]);
            intervals = isData ? layout.Intervals(packets) : [];
            if (!isData || intervals.Length > 0)
            {
                return true;
            }
        }

        return false;
    }

    public override void Dispose() => packets.Dispose();
}

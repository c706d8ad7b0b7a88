using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Text;
using HrvTools.Numerics;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Containers;

/// <summary>
/// Reads the numbers under some paths of each record of an Avro container, by the schema inside it. Apache's reader
/// allocates whatever a count claims, and puts no bound on what it inflates.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its streams are all in memory.")]
internal sealed class AvroFile
{
    private const int MostBytes = 256 << 20;
    private const int SyncBytes = 16;

    private readonly Dictionary<string, Json> named = [];
    private readonly Dictionary<string, List<decimal>> wanted;
    private readonly Workers workers;
    private BinaryReader bytes;

    private AvroFile(Stream stream, string[] paths, Workers workers) =>
        (bytes, wanted, this.workers) = (
            new(stream),
            paths.ToDictionary(path => path, _ => new List<decimal>()),
            workers
        );

    private long Left => bytes.BaseStream.Length - bytes.BaseStream.Position;

    public static bool Recognises(InputFile file) => file.HasBytesAt(0, "Obj\u0001"u8);

    /// <summary>
    /// Decimals hold both a float and a time in nanoseconds. A float that is no number is the least one.
    /// </summary>
    public static List<Dictionary<string, decimal[]>> Records(InputFile file, params string[] paths)
    {
        var whole = Held(file.Open(), MostBytes, file.Workers);
        var (avro, records, room) = (
            new AvroFile(whole, paths, file.Workers),
            new List<Dictionary<string, decimal[]>>(),
            (long)MostBytes
        );
        var (schema, isDeflated) = avro.ReadHeader();
        try
        {
            for (; whole.Position < whole.Length; whole.Position += SyncBytes)
            {
                avro.bytes = new(whole);
                var count = avro.Long();
                var block = new MemoryStream(avro.bytes.ReadBytes((int)Math.Max(0, Math.Min(avro.Long(), avro.Left))));
                avro.bytes = new(
                    isDeflated ? Held(new DeflateStream(block, CompressionMode.Decompress), room, file.Workers) : block
                );
                room -= avro.Left;
                for (
                    var left = Math.Min(count, avro.Left);
                    left > 0 && records.Count < RecordingInfo.MostMarkers;
                    left--
                )
                {
                    avro.Read(schema, "", 0);
                    records.Add(avro.TakeRecord());
                }
            }
        }
        catch (EndOfStreamException)
        {
            file.WarnTruncated("it ends inside a record");
            records.Add(avro.TakeRecord());
        }

        return records;
    }

    private static MemoryStream Held(Stream stream, long mostBytes, Workers workers)
    {
        using var bounded = new BoundedStream(stream, mostBytes, workers);
        var held = new MemoryStream();
        bounded.CopyTo(held);
        held.Position = 0;
        return held;
    }

    private Dictionary<string, decimal[]> TakeRecord()
    {
        var record = wanted.ToDictionary(list => list.Key, list => list.Value.ToArray());
        wanted.Values.ToList().ForEach(list => list.Clear());
        return record;
    }

    private (Json Schema, bool IsDeflated) ReadHeader()
    {
        var header = new Dictionary<string, string> { ["avro.schema"] = "", ["avro.codec"] = "null" };
        bytes.ReadInt32();
        ReadBlocks(() => header[Encoding.UTF8.GetString(Bytes())] = Encoding.UTF8.GetString(Bytes()));
        bytes.ReadBytes(SyncBytes);
        var schema = Json.Parse(header["avro.schema"]);
        Learn(schema);
        return header["avro.codec"] is "null" or "deflate"
            ? (schema, header["avro.codec"] == "deflate")
            : throw HrvError.UnknownFormat.Because("It is an Avro file that is packed by another codec than deflate.");
    }

    private void Learn(Json schema)
    {
        if (schema["type"].Text is "record" or "enum" or "fixed")
        {
            named[(schema["name"].Text ?? "").Split('.')[^1]] = schema;
        }

        schema.Items.ForEach(Learn);
    }

    private void Read(Json schema, string path, int depth)
    {
        SafeXml.RequireDepth(depth);
        workers.ThrowIfStopped();
        if (schema.IsList)
        {
            Read(schema.Items.ElementAtOrDefault((int)Long()), path, depth + 1);
            return;
        }

        var type = schema.Text ?? schema["type"].Text;
        switch (type)
        {
            case "record":
                schema["fields"].Items.ForEach(field => Read(field["type"], $"{path}/{field["name"].Text}", depth + 1));
                break;
            case "array" when schema["items"].Text is "int" or "long" or "float" or "double":
                var (items, list) = (schema["items"].Text, wanted.TryGetValue(path, out var own) ? own : null);
                ReadBlocks(() => Keep(list, Number(items)));
                break;
            case "array":
                ReadBlocks(() => Read(schema["items"], path, depth + 1));
                break;
            case "map":
                ReadBlocks(() =>
                {
                    Bytes();
                    Read(schema["values"], path, depth + 1);
                });
                break;
            case "int" or "long" or "float" or "double" or "enum":
                Keep(wanted.TryGetValue(path, out var single) ? single : null, Number(type));
                break;
            case "string" or "bytes":
                Bytes();
                break;
            case "null" or "boolean" or "fixed":
                bytes.BaseStream.Position +=
                    type == "fixed" ? Counted((long)(schema["size"].Number ?? 0))
                    : type == "null" ? 0
                    : 1;
                break;
            default:
                Read(
                    named.TryGetValue((type ?? "").Split('.')[^1], out var known)
                        ? known
                        : throw new InvalidDataException("its Avro schema has an unknown type."),
                    path,
                    depth + 1
                );
                break;
        }
    }

    private static void Keep(List<decimal>? list, decimal number) =>
        list?.Add(list.Count < MostBytes / sizeof(decimal) ? number : throw BoundedStream.TooLarge(MostBytes));

    private decimal Number(string? type) =>
        type is not ("float" or "double") ? Long()
        : (type == "float" ? bytes.ReadSingle() : bytes.ReadDouble()) is > -1e20 and < 1e20 and var number
            ? (decimal)number
        : decimal.MinValue;

    /// <summary>A negative count is followed by the block's size.</summary>
    private void ReadBlocks(Action readItem)
    {
        for (var count = Long(); count != 0; count = Long())
        {
            _ = count < 0 ? Long() : 0;
            for (var left = Math.Min(count < 0 ? -count : count, Left + 1); left > 0; left--)
            {
                readItem();
            }
        }
    }

    private byte[] Bytes() => bytes.ReadBytes(Counted(Long()));

    private int Counted(long count) =>
        count >= 0 && count <= Left ? (int)count : throw new EndOfStreamException("it claims more than it holds.");

    /// <summary>Seven bits a byte, lowest first, with the sign in the lowest bit.</summary>
    private long Long()
    {
        var (bits, shift) = (0UL, 0);
        for (var next = 0x80; next >= 0x80; shift += 7)
        {
            next = bytes.ReadByte();
            bits |= (ulong)(next & 0x7F) << shift;
        }

        return (long)(bits >> 1) ^ -(long)(bits & 1);
    }
}

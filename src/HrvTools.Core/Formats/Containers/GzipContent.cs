using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace HrvTools.Formats.Containers;

/// <summary>
/// What a gzip file holds (RFC 1952), with each member held against its trailer. GZipStream would take a cut file,
/// or a damaged start of a later member, for the end.
/// </summary>
internal sealed class GzipContent(Stream file) : ForwardStream
{
    private const int HeaderLength = 10;
    private const int TrailerLength = 8;
    private const int LongestPiece = 8192;

    private readonly Crc32 crc = new();
    private DeflateStream? member;
    private long dataStart;
    private uint contentLength;

    [Flags]
    private enum Parts
    {
        HeaderCrc = 2,
        Extra = 4,
        Name = 8,
        Comment = 16,
    }

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B, 8];

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (count > 0 && (member ??= OpenMember()) is { } data)
        {
            var read = data.Read(buffer, offset, count);
            if (read > 0)
            {
                crc.Append(buffer.AsSpan(offset, read));
                contentLength += (uint)read;
                return read;
            }

            data.Dispose();
            member = null;
            PassTrailer();
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        member?.Dispose();
        file.Dispose();
        base.Dispose(disposing);
    }

    private DeflateStream? OpenMember()
    {
        // Tapes and some transfers pad a file with zeros.
        var first = SkipWhile(value => value == 0);
        if (first < 0)
        {
            return null;
        }

        byte[] header = [(byte)first, .. InputFile.ReadUpTo(file, HeaderLength - 1)];
        if (header.Length < HeaderLength || !header.AsSpan().StartsWith(Signature))
        {
            throw new InvalidDataException("a part of the gzip file is cut short, or is not gzip data.");
        }

        var parts = (Parts)header[3];
        if (parts.HasFlag(Parts.Extra))
        {
            InputFile.ReadUpTo(file, (ushort)(file.ReadByte() | file.ReadByte() << 8));
        }

        foreach (var text in (Parts[])[Parts.Name, Parts.Comment])
        {
            if (parts.HasFlag(text))
            {
                SkipWhile(value => value > 0);
            }
        }

        InputFile.ReadUpTo(file, parts.HasFlag(Parts.HeaderCrc) ? 2 : 0);
        dataStart = file.Position;
        contentLength = 0;
        return new(new Pieces(file), CompressionMode.Decompress);
    }

    private int SkipWhile(Func<int, bool> skips)
    {
        var value = file.ReadByte();
        while (skips(value))
        {
            value = file.ReadByte();
        }

        return value;
    }

    /// <summary>DeflateStream does not say where its data ended, but that is within the last piece it took.</summary>
    private void PassTrailer()
    {
        var trailer = new byte[TrailerLength];
        crc.GetHashAndReset(trailer);
        BinaryPrimitives.WriteUInt32LittleEndian(trailer.AsSpan(4), contentLength);
        var start = Math.Max(dataStart, file.Position - LongestPiece);
        var length = (int)(file.Position - start) + TrailerLength;
        file.Position = start;
        var found = InputFile.ReadUpTo(file, length).AsSpan().IndexOf(trailer);
        if (found < 0)
        {
            throw new InvalidDataException("the gzip file is cut short, or does not match its checksum.");
        }

        file.Position = start + found + TrailerLength;
    }

    /// <summary>The file in pieces that stop wherever a member may begin, so that none is read ahead into.</summary>
    private sealed class Pieces(Stream file) : ForwardStream
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = file.Read(buffer, offset, Math.Min(count, LongestPiece));
            var next = read > 1 ? buffer.AsSpan(offset + 1, read - 1).IndexOf(Signature) : -1;
            if (next < 0)
            {
                return read;
            }

            file.Position -= read - (next + 1);
            return next + 1;
        }
    }
}

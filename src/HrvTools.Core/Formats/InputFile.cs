using System.Collections.Concurrent;
using System.Text;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats;

/// <summary>
/// A file or an archive entry that can be read more than once, with its first bytes at hand for recognising it.
/// </summary>
internal sealed class InputFile(string path, Func<Stream> open, ImportOptions options, NoteList notes, Workers workers)
{
    private const int HeadLength = 8192;

    private Encoding? encoding;

    public string Path => path;

    public ImportOptions Options => options;

    public NoteList Notes => notes;

    public Workers Workers => workers;

    public RuleBook Rules => field ??= new(Notes);

    public bool IsPart { get; private init; }

    /// <summary>Opens another entry of the archive that this is a part of, by name. Null if there is none.</summary>
    public Func<string, InputFile?> Companion { get; private init; } = _ => null;

    public byte[] Head { get; } = ReadHead(open);

    public string HeadText =>
        field ??= TextEncoding.Detect(Head, () => new MemoryStream(Head)).GetString(Head).TrimStart('\uFEFF');

    public bool IsText => TextEncoding.LooksLikeText(HeadText);

    public RecordingInfo Info =>
        new(
            new Source(System.IO.Path.GetFileName(Path)) { Path = Path, Files = FilesRead },
            new Clock(),
            new History("imported")
        )
        {
            Population = Options.Population ?? default,
        };

    /// <summary>Shared among the files of one recording, such as a header, its samples and its annotations.</summary>
    private ConcurrentQueue<string> FilesRead { get; init; } = new();

    /// <summary>Whether it is known to end early, so that its last line may not be whole.</summary>
    private bool IsCut { get; init; }

    private bool IsShort => Head.Length < HeadLength;

    private int BufferLength => IsShort ? 1024 : 16384;

    public static InputFile At(string path, ImportOptions options, NoteList notes, Workers workers) =>
        new(path, new UnchangedFile(path).Open, options, notes, workers);

    /// <summary>Opens with sharing, so that a file still open in a spreadsheet or a logger can be read.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Reads <paramref name="count"/> bytes, or as many as are left.</summary>
    public static byte[] ReadUpTo(Stream stream, int count)
    {
        var bytes = new byte[count];
        Array.Resize(ref bytes, Fill(stream, bytes, count));
        return bytes;
    }

    public static int Fill(Stream stream, byte[] buffer, int count)
    {
        var filled = 0;
        while (filled < count && stream.Read(buffer, filled, count - filled) is > 0 and var read)
        {
            filled += read;
        }

        return filled;
    }

    /// <summary>A part of this file, such as an archive's entry, under the same name.</summary>
    public InputFile Part(Func<Stream> openPart, Func<string, InputFile?>? companion = null, bool isCut = false) =>
        new(Path, openPart, Options, Notes, Workers)
        {
            IsPart = true,
            IsCut = isCut,
            Companion = companion ?? Companion,
            FilesRead = FilesRead,
        };

    /// <summary>The same bytes with notes of their own, for one of several series in them.</summary>
    public InputFile Reporting(NoteList notes) => new(Path, () => new MemoryStream(Head), Options, notes, Workers);

    /// <summary>Another file of the same recording.</summary>
    public InputFile Beside(string path)
    {
        path = Spelling.OnDisk(path);
        FilesRead.Enqueue(Path);
        FilesRead.Enqueue(path);
        return new(path, new UnchangedFile(path).Open, Options, Notes, Workers) { FilesRead = FilesRead };
    }

    /// <summary>A file that is only looked at, since it may turn out to be of another recording.</summary>
    public InputFile Candidate(string path) => At(path, Options, Notes, Workers);

    /// <summary>Null unless this very folder has a file of that name: a header's word leads nowhere else.</summary>
    public InputFile? Sibling(string name)
    {
        var isName = name.IndexOfAny([.. System.IO.Path.GetInvalidFileNameChars(), '\\', ':']) < 0;
        var sibling = isName
            ? System.IO.Path.Combine(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!, name)
            : null;
        return File.Exists(sibling) ? Beside(sibling!) : null;
    }

    public bool HasBytesAt(int offset, ReadOnlySpan<byte> bytes) =>
        Head.Length >= offset && Head.AsSpan(offset).StartsWith(bytes);

    public bool Mentions(string text) => HeadText.IndexOf(text, StringComparison.OrdinalIgnoreCase) >= 0;

    /// <summary>A short file is whole in its head, which spares a batch of them two more openings each.</summary>
    public Stream Open() => IsShort ? new MemoryStream(Head, writable: false) : open();

    public TextReader OpenText()
    {
        encoding ??= TextEncoding.Detect(Head, Open);
        return new StreamReader(Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferLength);
    }

    public TextLines OpenLines() => OpenLines(BufferLength, Workers);

    public TextLines OpenLines(int bufferLength, Workers readers) =>
        new(OpenText(), bufferLength, readers) { NeedsLineEnd = IsCut };

    /// <summary>Damage that is known to lie at the end does not bear on the earlier parts.</summary>
    public void WarnTruncated(string detail, bool isAtEnd = true)
    {
        var note = new Note("Truncated", $"The file is cut short or damaged ({detail}). What was whole was read.");
        Notes.Add(isAtEnd ? note.AtEnd() : note);
    }

    private static byte[] ReadHead(Func<Stream> open)
    {
        using var stream = open();
        return ReadUpTo(stream, HeadLength);
    }
}

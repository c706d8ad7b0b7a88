using System.Text.RegularExpressions;
using HrvTools.Numerics;

namespace HrvTools.Formats.Export;

/// <summary>Tells the kinds of file that the exporters write from all others.</summary>
internal static class FileKinds
{
    private const int HeadLength = 4096;
    private const string Prolog = @"\A(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*";

    public static FileKind Of(string path)
    {
        try
        {
            using var stream = InputFile.OpenShared(path);
            return stream.Length == 0 ? FileKind.Nothing : Read(stream, path);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            return FileKind.Nothing;
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw HrvError.WriteFailed.Because(
                $"{path} cannot be opened, so it is not replaced: {exception.Message}",
                exception
            );
        }
    }

    /// <summary>Refuses to lose a file of another kind, unless forced.</summary>
    public static void Require(FileKind own, string path, bool force, string cmdlet, string parameter)
    {
        var found = force ? FileKind.Nothing : Of(path);
        HrvException.RequireParameter(
            found == FileKind.Nothing || found == own,
            $"{path} holds something that {cmdlet} does not write, and would be lost. "
                + $"-{parameter} is the output: name another file, or give -Force to replace this one."
        );
    }

    private static FileKind Read(Stream stream, string path)
    {
        using var reader = new StreamReader(stream);
        var buffer = new char[HeadLength];
        var head = new string(buffer, 0, reader.ReadBlock(buffer, 0, buffer.Length));
        bool Matches(string pattern) =>
            Regex.IsMatch(
                head,
                pattern,
                RegexOptions.Singleline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            );

        if (head.StartsWith(SeriesWriter.Signature, StringComparison.Ordinal) || IsPlainColumn(head))
        {
            return FileKind.Series;
        }

        // A waveform of version 1 has two columns, and its clock starts at zero.
        if (
            head.StartsWith(SignalCsv.Signature, StringComparison.Ordinal)
            || Matches(@"\ATime \(s\),[^,\n]*\n0,[^,\n]*\n")
        )
        {
            return FileKind.Signal;
        }

        if (head.StartsWith(ExclusionCsv.Signature, StringComparison.Ordinal))
        {
            return FileKind.Exclusions;
        }

        // Another program's picture or document is of another kind.
        if (Matches(Prolog + @"<svg\b") || Matches(@"\A(%PDF|.PNG).{0,80}HrvTools"))
        {
            return FileKind.Chart;
        }

        if (Matches(Prolog + @"<(html\b|!DOCTYPE html)"))
        {
            return Matches(@"<html [^>]*class=""review"">") ? FileKind.Review : FileKind.Page;
        }

        // Where the content does not tell, these endings do. Recordings and notes share .txt and .csv with our files.
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" => FileKind.Chart,
            ".HTML" or ".HTM" => FileKind.Page,
            _ => FileKind.Other,
        };
    }

    private static bool IsPlainColumn(string head)
    {
        var wholeLines = head.Length < HeadLength ? head : head.Substring(0, head.LastIndexOf('\n') + 1);
        var lines = wholeLines.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Length > 0 && Array.TrueForAll(lines, line => Portable.TryParse(line.AsSpan(), out _));
    }
}

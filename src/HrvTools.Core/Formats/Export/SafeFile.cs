using System.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Export;

internal static class SafeFile
{
    private const int LongestName = 255;

    /// <summary>Windows' sharing and lock violations, and a lock that would block on Linux and macOS.</summary>
    public static bool IsInUse(IOException fault) => (uint)fault.HResult is 0x80070020 or 0x80070021 or 11 or 35;

    /// <summary>Text is UTF-8 with no mark, and with one kind of line end on every system.</summary>
    public static Action<Stream> Text(Action<TextWriter> write) =>
        stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 65536, leaveOpen: true)
            {
                NewLine = "\n",
            };
            write(writer);
        };

    /// <summary>
    /// Writes beside the target and renames, so that a failure or a stop leaves an existing file whole.
    /// </summary>
    public static void Write(string path, bool overwrite, bool force, Action<Stream> write)
    {
        // Renaming onto a link would replace the link, and leave the file that it names as it was.
        path = Portable.FollowLinks(path);
        var temporary = TemporaryFile.NameIn(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                Portable.CopyPermissions(path, temporary);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            RequireWritable(path, overwrite, force);
            Replace(temporary, path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw HrvError.WriteFailed.Because(
                $"It could not be written, and is as it was: {exception.Message.Replace(temporary, path)}",
                exception
            );
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static void RequireWritable(string path, bool overwrite, bool force)
    {
        if (
            Path.GetFileName(path) is var name
            && (name.Length > LongestName || name.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0)
        )
        {
            throw HrvError.WriteFailed.Because(
                $"This system allows no file with the name '{name}'. Choose a shorter or plainer one."
            );
        }

        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw HrvError.WriteFailed.Because(
                Directory.Exists(path)
                    ? $"{path} is a folder. Name a file."
                    : $"The folder of {path} does not exist. Create it first."
            );
        }

        if (File.Exists(path) && (!overwrite || (!force && new FileInfo(path).IsReadOnly)))
        {
            throw overwrite
                ? HrvError.WriteFailed.Because($"{path} is read-only. Give -Force to replace it.")
                : HrvError.FileExists.Because($"{path} exists, and -NoClobber forbids replacing it.");
        }

        if (IsHeldOpen(path))
        {
            throw HrvError.WriteFailed.Because(
                $"{path} is open in another program, such as a spreadsheet. Close it there first."
            );
        }
    }

    private static bool IsHeldOpen(string path)
    {
        try
        {
            using var trial = File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete)
                : null;
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return fault is IOException refusal && IsInUse(refusal);
        }
    }

    private static void Replace(string temporary, string path)
    {
        if (!File.Exists(path))
        {
            File.Move(temporary, path);
            return;
        }

        var target = new FileInfo(path);
        var readOnly = target.IsReadOnly;
        if (readOnly)
        {
            target.IsReadOnly = false;
        }

        try
        {
            File.Replace(temporary, path, null);
        }
        finally
        {
            if (readOnly)
            {
                new FileInfo(path).IsReadOnly = true;
            }
        }
    }
}

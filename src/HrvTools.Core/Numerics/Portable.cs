using System.Globalization;
using System.Text;

namespace HrvTools.Numerics;

/// <summary>Library calls that netstandard2.0 lacks or gets wrong.</summary>
internal static class Portable
{
    public static bool IsFinite(double value) => Math.Abs(value) <= double.MaxValue;

    public static double? Finite(double value) => IsFinite(value) ? value : null;

    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
#if NET
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
#else
        double.TryParse(text.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
#endif

    /// <summary>Text that parses back to the same number. On .NET Framework "R" alone does not always.</summary>
    public static string RoundTrip(double value)
    {
        var text = value.ToString("R", CultureInfo.InvariantCulture);
#if !NET
        if (!TryParse(text.AsSpan(), out var back) || back != value)
        {
            text = value.ToString("G17", CultureInfo.InvariantCulture);
        }
#endif
        return text;
    }

    /// <summary>Null for what is no link, and on .NET Framework, which cannot read one.</summary>
    private static string? LinkTarget(string path) =>
        typeof(FileSystemInfo).GetProperty("LinkTarget")?.GetValue(new FileInfo(path)) as string;

    /// <summary>
    /// File.ResolveLinkTarget would take a link's ".." from the path as written, not from its folder.
    /// </summary>
    public static string FollowLinks(string path) => LinkTarget(path) is null ? path : RealPath(path);

    /// <summary>With every link followed, those of its folders too.</summary>
    public static string RealPath(string path)
    {
        var linksLeft = 40;
        string Follow(string written)
        {
            if (Path.GetDirectoryName(written) is not { } folder)
            {
                return written;
            }

            var realFolder = Follow(folder);
            var here = Path.GetFullPath(Path.Combine(realFolder, Path.GetFileName(written)));
            return LinkTarget(here) is { } next && linksLeft-- > 0 ? Follow(Path.Combine(realFolder, next)) : here;
        }

        return Follow(path);
    }

    /// <summary>Keeps a private file private when it is replaced. On Windows, File.Replace does that itself.</summary>
    public static void CopyPermissions(string from, string to)
    {
#if NET
        if (!OperatingSystem.IsWindows() && File.Exists(from))
        {
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
#endif
    }

    /// <summary>Windows-1252, or Latin-1 in a host that has no code pages.</summary>
    public static Encoding WesternEncoding()
    {
#if NET
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
#endif
        try
        {
            return Encoding.GetEncoding(1252);
        }
        catch (NotSupportedException)
        {
            return Encoding.GetEncoding("iso-8859-1");
        }
    }
}

namespace HrvTools.Hosting;

/// <summary>Paths as users and Tab completion write them.</summary>
internal static class Paths
{
    private static readonly string[] PathProperties = ["Path", "LiteralPath", "PSPath", "LP"];

    /// <summary>The full path of one file. Tab writes a bracket as `[, unless a file has that very name.</summary>
    public static string Resolve(SessionState session, string path)
    {
        var exact = session.Path.GetUnresolvedProviderPathFromPSPath(path);
        return File.Exists(exact)
            ? exact
            : session.Path.GetUnresolvedProviderPathFromPSPath(WildcardPattern.Unescape(path));
    }

    /// <summary>
    /// The property by which an object names files, if it does. What is left of a series or a signal after a CSV or a
    /// job does not: reading its file again would silently undo its steps, or choose another channel.
    /// </summary>
    public static PSPropertyInfo? PropertyOf(object input)
    {
        var row = PSObject.AsPSObject(input);
        bool Has(string name) => row.Properties[name] is not null;
        var wasSeries = Has(nameof(RRSeries.Steps)) && Has(nameof(RRSeries.Beats));
        var wasSignal = Has(nameof(HrvSignal.Channel)) && Has(nameof(HrvSignal.Samples));
        if (wasSeries || wasSignal || IsOurs(row.BaseObject))
        {
            return null;
        }

        return PathProperties
            .Select(name => row.Properties[name])
            .FirstOrDefault(property => property?.Value is not (null or ""));
    }

    public static bool IsOurs(object? value) => value?.GetType().Assembly == typeof(RRSeries).Assembly;
}

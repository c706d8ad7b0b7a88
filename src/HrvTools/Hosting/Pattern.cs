using System.Text.RegularExpressions;

namespace HrvTools.Hosting;

internal static class Pattern
{
    /// <summary>A user's regular expression. It ignores case, as PowerShell's do, and cannot run for ever.</summary>
    public static Regex Of(string text, string parameter)
    {
        try
        {
            return new(text, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, TimeSpan.FromMilliseconds(500));
        }
        catch (ArgumentException exception)
        {
            throw HrvError.InvalidParameter.Because($"-{parameter} is not a regular expression: {exception.Message}");
        }
    }
}

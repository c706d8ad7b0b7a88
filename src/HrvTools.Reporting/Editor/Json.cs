using System.Collections;
using System.Text.RegularExpressions;
using HrvTools.Series;

namespace HrvTools.Reporting.Editor;

/// <summary>JSON that is safe inside a script element, whatever its text holds.</summary>
internal static class Json
{
    private static readonly Regex Special = new(@"[^ -~]|[""\\<>&]");

    /// <summary>Text, a number, a flag or a list. A list of named values is an object.</summary>
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            string text => $"\"{Special.Replace(text, sign => Invariant($"\\u{(int)sign.Value[0]:x4}"))}\"",
            IEnumerable<(string Name, object? Value)> members =>
                $"{{{string.Join(",", members.Select(member => $"{Of(member.Name)}:{Of(member.Value)}"))}}}",
            IEnumerable items => $"[{string.Join(",", items.Cast<object?>().Select(Of))}]",
            _ => TagSet.Text(value),
        };

    public static (string, object?)[] Members(params (string, object?)[] members) => members;
}

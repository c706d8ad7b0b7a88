using System.Globalization;
using HrvTools.Formats.Text;

namespace HrvTools.Hosting;

/// <summary>
/// Numbers as PowerShell hands them over: boxed, wrapped, or as the text of Get-Content and Import-Csv.
/// </summary>
internal static class NumberInput
{
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    public static bool IsNumber(object? value) =>
        value is double or float or decimal or int or long or short or byte or uint or ulong or ushort or sbyte;

    /// <summary>Null and empty text give NaN. Text is read without the culture.</summary>
    public static bool TryRead(object? value, out double number)
    {
        value = Unwrap(value);
        number = IsNumber(value) ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : double.NaN;
        if (value is not string text)
        {
            return value is null || IsNumber(value);
        }

        return NumberText.IsMissing(text.AsSpan().Trim()) || NumberText.TryParse(text.AsSpan().Trim(), out number);
    }
}

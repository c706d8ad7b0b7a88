using System.Collections;
using System.Globalization;

namespace HrvTools.Commands;

/// <summary>Numbers as PowerShell hands them over: boxed, wrapped, or as the text of Get-Content and Import-Csv.</summary>
internal static class NumberInput
{
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    public static bool IsNumber(object? value) =>
        value is double or float or decimal or int or long or short or byte or uint or ulong or ushort or sbyte;

    /// <summary>Null and empty text give NaN. Text is read without the culture, so a decimal comma is never taken for thousands.</summary>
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

    /// <summary>The numbers of a collection, or null if it holds anything else.</summary>
    public static double[]? TryReadAll(IEnumerable items)
    {
        if (items is double[] doubles)
        {
            return [.. doubles];
        }

        var numbers = new List<double>();
        foreach (var item in items)
        {
            if (!TryRead(item, out var number))
            {
                return null;
            }

            numbers.Add(number);
        }

        return [.. numbers];
    }
}

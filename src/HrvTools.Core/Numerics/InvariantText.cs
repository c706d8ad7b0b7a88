using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace HrvTools.Numerics;

/// <summary>
/// Interpolated text whose numbers do not follow the machine's culture. Unlike a FormattableString, it can be joined
/// with + over several lines.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct InvariantText(int literalLength, int formattedCount)
{
    private const int UsualValueLength = 8;

    private readonly StringBuilder text = new(literalLength + UsualValueLength * formattedCount);

    public static implicit operator InvariantText(string plain) => $"{plain}";

    public static string Invariant(InvariantText text) => text.ToString();

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted(object? value, string? format = null) =>
        text.Append(
            value is IFormattable formattable
                ? formattable.ToString(format, CultureInfo.InvariantCulture)
                : value?.ToString()
        );

    public override string ToString() => text.ToString();
}

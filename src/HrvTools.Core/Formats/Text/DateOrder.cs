namespace HrvTools.Formats.Text;

/// <summary>What comes first in a date that is written in figures.</summary>
internal enum DateOrder
{
    Day,
    Month,
    Year,
}

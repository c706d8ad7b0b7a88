namespace HrvTools;

/// <summary>Whose heart it is. That decides the frequency bands, the usual intervals and the width of a beat.</summary>
public enum Population
{
    Adult,
    Child,
    Infant,
    Dog,
    Rabbit,
    Mouse,
    Rat,
}

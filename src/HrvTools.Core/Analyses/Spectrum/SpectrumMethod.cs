namespace HrvTools;

public enum SpectrumMethod
{
    Welch,
    Lomb,
    Burg,
}

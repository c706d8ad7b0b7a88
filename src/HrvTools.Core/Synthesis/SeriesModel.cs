namespace HrvTools;

public enum SeriesModel
{
    Heart,
    Fgn,
    Fbm,
    Arfima,
    Cascade,
    Henon,
    Logistic,
    PowerLaw,
}

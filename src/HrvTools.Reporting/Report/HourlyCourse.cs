using HrvTools.Numerics;
using HrvTools.Steps;
using HrvTools.Studies;

namespace HrvTools.Reporting.Report;

/// <summary>A long recording as five-minute windows, whose medians stand for an hour, the day or the night.</summary>
internal sealed class HourlyCourse
{
    private const double Hour = 3600;
    private const double WindowSeconds = 300;
    private const double LeastUsablePercent = 80;
    private const int NightHours = 6;
    private const int LeastHoursWithoutClock = 18;
    private const int LeastWindowsInHour = 3;
    private const int LeastWindowsInPeriod = 12;

    private static readonly string[] Followed = ["MeanHR", "Sdnn", "Rmssd", "Lf", "Hf", "LfHf"];

    private readonly RRSeries series;
    private readonly ILookup<int, double[]> byHour;

    /// <summary>Hours count from the midnight before the start, or from the start if there is no clock.</summary>
    private readonly double secondsAtStart;

    public HourlyCourse(MeasureResult measured, MeasureOptions options, Workers workers)
    {
        series = measured.Series;
        secondsAtStart = series.Clock.Local().TimeOfDayAt(series.TimeZero)?.TotalSeconds ?? 0;
        HasLocalClock = measured.StartTimeOfDay is not null && !series.Clock.KnowsOnlyUtc;
        Indices = Array.FindAll(Followed, index => MainIndices.ValueOf(measured, index) is not null);
        var spectra = measured.GetResults().OfType<SpectrumResult>().Select(result => result.Options);
        var settings = new MeasureOptions([.. Indices.Select(i => MainIndices.PartOf(measured, i)!.Analysis.Group)])
        {
            Settings = [.. options.Settings, .. spectra],
        };
        var first = (WindowSeconds - secondsAtStart % WindowSeconds) % WindowSeconds;
        var windows = workers.Map((int)((series.NominalSeconds - first) / WindowSeconds), i =>
            Measure(first + i * WindowSeconds, settings, workers)
        );
        int HourOf(int window) => (int)((secondsAtStart + first + (window + 0.5) * WindowSeconds) / Hour);
        byHour = Enumerable
            .Range(0, windows.Length)
            .Where(i => windows[i].Length > 0)
            .ToLookup(HourOf, i => windows[i]);
        var firstHour = (int)(secondsAtStart / Hour);
        Hours = [.. Enumerable.Range(firstHour, HourOf(windows.Length - 1) - firstHour + 1)];
    }

    public string[] Indices { get; }

    public int[] Hours { get; }

    public bool HasLocalClock { get; }

    /// <summary>The middle of an hour, in hours from the series' start.</summary>
    public double Middle(int hour) => hour + 0.5 - secondsAtStart / Hour;

    /// <summary>NaN where too few windows have a value.</summary>
    public double Median(string index, int[] hours)
    {
        var column = Array.IndexOf(Indices, index);
        double[] values =
        [
            .. hours.SelectMany(hour => byHour[hour]).Select(row => row[column]).Where(Portable.IsFinite),
        ];
        return values.Length < LeastWindowsInHour ? double.NaN : Sample.Median(values);
    }

    public int Windows(int[] hours) => hours.Sum(hour => byHour[hour].Count());

    /// <summary>The hours of each, or null unless both have an hour's worth of windows.</summary>
    public (int[] Day, int[] Night)? DayAndNight()
    {
        var night = HasLocalClock ? Array.FindAll(Hours, hour => hour % 24 < NightHours) : SlowestHours();
        int[] day = HasLocalClock ? Array.FindAll(Hours, hour => hour % 24 is >= 9 and < 21) : [.. Hours.Except(night)];
        return Math.Min(Windows(day), Windows(night)) < LeastWindowsInPeriod ? null : (day, night);
    }

    /// <summary>With no clock, only a recording of about one day is sure to hold exactly one night.</summary>
    private int[] SlowestHours()
    {
        var isAboutOneDay = series.NominalSeconds / Hour is >= LeastHoursWithoutClock and <= 24 + NightHours;
        if (!isAboutOneDay || !Indices.Contains("MeanHR"))
        {
            return [];
        }

        var rates = Array.ConvertAll(Hours, hour => Median("MeanHR", [hour]));
        return Enumerable
            .Range(0, Hours.Length - NightHours + 1)
            .Select(start => (Start: start, Rate: rates.Skip(start).Take(NightHours).Average()))
            .Where(run => Portable.IsFinite(run.Rate))
            .OrderBy(run => run.Rate)
            .Take(1)
            .SelectMany(run => Hours.Skip(run.Start).Take(NightHours))
            .ToArray();
    }

    private double[] Measure(double start, MeasureOptions settings, Workers workers)
    {
        if (
            SeriesSelection.Between(series, start, WindowSeconds, "")
            is not { UsablePercent: >= LeastUsablePercent } window
        )
        {
            return [];
        }

        var measured = MeasureResult.Of(window, settings, workers);
        return Array.ConvertAll(Indices, index => MainIndices.ValueOf(measured, index) ?? double.NaN);
    }
}

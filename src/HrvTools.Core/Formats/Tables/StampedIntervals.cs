using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>Intervals in ms beside the times of their rows, in units of <paramref name="Scale"/> seconds.</summary>
internal sealed record StampedIntervals(double[] Intervals, double[] Times, double Scale)
{
    private const int Block = 32;

    private readonly double[] resolutions = Resolutions(Times);

    public double FinestResolution => resolutions.Min() * Scale;

    public double Seconds(int row) => Intervals[row] / 1000;

    public double Step(int row) => (Times[row] - Times[row - 1]) * Scale;

    public double Resolution(int row) => resolutions[row / Block] * Scale;

    /// <summary>Whether the step to a row differs from both neighbouring intervals. An unknown step does not.</summary>
    public bool Disagrees(int row) =>
        Math.Min(Math.Abs(Step(row) - Seconds(row)), Math.Abs(Step(row) - Seconds(row - 1)))
        > 0.02 + Resolution(row) + 0.01 * Seconds(row);

    public bool IsTooShort(int row) => Disagrees(row) && Step(row) <= Math.Min(Seconds(row), Seconds(row - 1));

    /// <summary>
    /// The last digit's worth, block by block: times written with five digits grow coarser along a file.
    /// </summary>
    private static double[] Resolutions(double[] times)
    {
        var own = Sample.Of((times.Length + Block - 1) / Block, block =>
            LastDigit(times, Math.Max(0, Math.Min(block * Block, times.Length - Block)))
        );
        return Sample.Of(own.Length, block => Math.Max(own[block], own[Math.Min(block + 1, own.Length - 1)]));
    }

    private static double LastDigit(double[] times, int start)
    {
        var unit = 1000.0;
        foreach (var time in times.AsSpan(start, Math.Min(Block, times.Length)))
        {
            while (unit > 1e-9 && Math.Abs(time / unit - Math.Round(time / unit)) > 1e-4)
            {
                unit /= 10;
            }
        }

        return times.Length < TableColumn.TellingSteps ? 0 : unit;
    }
}

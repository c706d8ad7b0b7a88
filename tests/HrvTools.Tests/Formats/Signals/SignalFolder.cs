using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Tests;

/// <summary>A folder for the files of one test, which reads them back as waveforms.</summary>
internal sealed class SignalFolder : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public NoteList Warnings { get; } = [];

    public string PathOf(string name) => Path.Combine(folder, name);

    public void Write(string name, byte[] bytes)
    {
        // Overwriting would make the file system flush each time.
        File.Delete(PathOf(name));
        File.WriteAllBytes(PathOf(name), bytes);
    }

    public void Write(string name, string text) => Write(name, Samples.Utf8(text));

    public HrvSignal Open(string name, string channel = null)
    {
        var signal = Recording.Open(Path.Combine(folder, name), new() { Channel = channel }, Workers.One).Signal();
        Warnings.AddRange(signal.Info.History.Notes);
        return signal;
    }

    public RRSeries Beats(string name)
    {
        var series = Recording.Open(Path.Combine(folder, name), new(), Workers.One).Series()[0];
        Warnings.AddRange(series.Notes);
        return series;
    }

    /// <summary>All that the blocks yield, which must be as many as were promised.</summary>
    public double[] Read(string name, string channel = null)
    {
        var source = Open(name, channel).Data;
        double[] samples = [.. source.Blocks(Workers.One).SelectMany(block => block.ToArray())];
        Assert.Equal(source.Count, samples.Length);
        return samples;
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);
}

using System.Globalization;
using HrvTools.Formats;
using HrvTools.Formats.Signals;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Import;

/// <summary>The way from a path to one channel of a waveform.</summary>
internal static class SignalImporter
{
    public static HrvSignal Read(string path, ImportOptions options, WarningList warnings, Workers workers) =>
        FileFaults.Explained(() => Read(InputFile.At(FileFaults.WithHeader(path), options, warnings, workers)));

    public static HrvSignal Read(InputFile file)
    {
        var content =
            file.Head.Length == 0
                ? throw new HrvException(HrvError.EmptyInput, "The file is empty.")
                : SignalFormats.Open(file);
        return Read(
            file,
            content
                ?? throw new HrvException(
                    HrvError.UnknownFormat,
                    "It is in no format of waveforms that HrvTools knows. Export it as EDF or text."
                )
        );
    }

    public static HrvSignal Read(InputFile file, SignalFile content)
    {
        var channel = Choose(content.Channels, file.Options);
        var source = channel.Open();
        var kind = file.Options.Signal == SignalKind.Auto ? KindOf(channel) : file.Options.Signal;
        var info = content.Info with { Doubts = [.. file.Warnings], Population = file.Options.Population ?? default };
        return new(
            info,
            channel.Name,
            kind,
            channel.Unit,
            source with
            {
                Blocks = workers => FileFaults.Explained(source.Blocks(workers)),
            }
        );
    }

    public static SignalKind KindOf(SignalChannel channel) =>
        channel.Kind == SignalKind.Auto ? ChannelNames.KindOf(channel.Name) : channel.Kind;

    /// <summary>
    /// An ECG times the beats better than a pulse wave, and of several leads the first is as a rule the best.
    /// </summary>
    private static SignalChannel Choose(SignalChannel[] channels, ImportOptions options)
    {
        SignalChannel? First(SignalKind kind) =>
            options.Signal == SignalKind.Auto || options.Signal == kind
                ? Array.Find(channels, channel => KindOf(channel) == kind)
                : null;
        var choices = string.Join(
            ", ",
            channels.Take(64).Select((channel, i) => Invariant($"{i + 1} '{channel.Name}'"))
        );
        if (options.Channel is { } wanted)
        {
            return Named(channels, wanted.Trim())
                ?? throw new HrvException(
                    HrvError.ColumnNotFound,
                    $"It has no one channel '{wanted}'. -Channel takes a name or a number: {choices}."
                );
        }

        return channels switch
        {
            [] => throw new HrvException(HrvError.EmptyInput, "It holds no waveform."),
            [var only] => only,
            _ => First(SignalKind.Ecg)
                ?? First(SignalKind.Ppg)
                ?? throw new HrvException(
                    HrvError.AmbiguousInput,
                    $"No channel's name says that it is the ECG or the pulse wave. Choose with -Channel: {choices}."
                ),
        };
    }

    /// <summary>By its whole name, else by its number from 1, else by the start of its name.</summary>
    private static SignalChannel? Named(SignalChannel[] channels, string wanted)
    {
        var whole = Array.Find(channels, channel => channel.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        var numbered = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? channels.ElementAtOrDefault(number - 1)
            : null;
        var begun = Array.FindAll(channels, channel =>
            channel.Name.StartsWith(wanted + " ", StringComparison.OrdinalIgnoreCase)
        );
        return whole ?? numbered ?? (begun is [var only] ? only : null);
    }
}

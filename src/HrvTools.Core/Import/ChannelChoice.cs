using System.Globalization;
using HrvTools.Formats;
using HrvTools.Formats.Signals;

namespace HrvTools.Import;

/// <summary>An ECG times the beats better than a pulse wave, and its leads work together.</summary>
internal static class ChannelChoice
{
    private const int MostOtherLeads = 14;

    /// <summary>The one that the user named, or else those that may be the default, the best first.</summary>
    public static SignalChannel[] Of(SignalChannel[] channels, ImportOptions options)
    {
        IEnumerable<SignalChannel> All(SignalKind kind) =>
            channels.Where(channel =>
                channel.Kind == kind && (options.Signal == SignalKind.Auto || options.Signal == kind)
            );
        SignalChannel[] hearts =
        [
            .. All(SignalKind.Ecg)
                .Concat(channels.Where(channel => ChannelNames.IsCardiac(channel.Name)))
                .Concat(All(SignalKind.Ppg))
                .OrderBy(channel => ChannelNames.IsAmbiguous(channel.Name)),
        ];
        var choices = string.Join(
            ", ",
            channels.Take(64).Select((channel, i) => Invariant($"{i + 1} '{channel.Name}'"))
        );
        if (options.Channel is { } wanted)
        {
            return Named(channels, wanted.Trim()) is { } named
                ? [named]
                : throw HrvError.ColumnNotFound.Because(
                    $"It has no one channel '{wanted}'. -Channel takes a name or a number: {choices}.",
                    parameter: "Channel"
                );
        }

        return channels switch
        {
            [] => throw HrvError.EmptyInput.Because("It holds no waveform."),
            [var only] when !ChannelNames.IsRate(only.Unit) => [only],
            _ => hearts.Length > 0
                ? hearts
                : throw HrvError.AmbiguousInput.Because(
                    $"No channel's name says that it is the ECG or the pulse wave. Choose with -Channel: {choices}.",
                    parameter: "Channel"
                ),
        };
    }

    public static IEnumerable<SignalChannel> OtherLeads(
        SignalChannel[] channels,
        SignalChannel chosen,
        ImportOptions options
    ) =>
        options.Channel is null && chosen.Kind == SignalKind.Ecg && options.Signal != SignalKind.Ppg
            ? channels
                .Where(channel => channel.Kind == SignalKind.Ecg && !ReferenceEquals(channel, chosen))
                .Take(MostOtherLeads)
            : [];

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

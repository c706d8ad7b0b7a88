using HrvTools.Formats.Research;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>The leads of an ISHNE Holter recording.</summary>
internal static class IshneSignals
{
    private const int FirstNamedCode = 2;

    private static readonly string[] LeadNames = "X Y Z I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 ES AS AI".Split(' ');

    public static SignalFile Open(InputFile file)
    {
        if (IshneHeader.MarksAnnotations(file))
        {
            throw HrvError.EmptyInput.Because(
                "It holds ISHNE beat annotations and no waveform. Name the .ecg file, or use Import-RRSeries."
            );
        }

        var header = new IshneHeader(file);
        if (header.Leads is < 1 or > IshneHeader.MostLeads)
        {
            throw new InvalidDataException(Invariant($"its ISHNE header gives {header.Leads} leads."));
        }

        SignalChannel Channel(int lead) =>
            new(
                LeadNames.ElementAtOrDefault(header.LeadCode(lead) - FirstNamedCode) ?? Invariant($"Lead {lead + 1}"),
                header.Nanovolts(lead) > 0 ? "mV" : "",
                () => Samples(file, header, lead)
            )
            {
                Kind = SignalKind.Ecg,
            };
        return new(file.Info.With(header.Clock), [.. Enumerable.Range(0, header.Leads).Select(Channel)]);
    }

    private static SampleSource Samples(InputFile file, IshneHeader header, int lead)
    {
        var channel = new FramedChannel(file, header.Offset, SampleCoding.Signed16, header.Leads, lead, 1)
        {
            Step = header.Nanovolts(lead) > 0 ? header.Nanovolts(lead) / 1e6 : 1,
            Missing = short.MinValue,
        };

        // Writers count the samples of one lead, those of all, or their bytes. So the file's length decides.
        var frames = channel.FramesHeld();
        var stated = header.StatedSamples;
        var countsAllLeads = stated == frames * header.Leads || stated == 2 * frames * header.Leads;
        if (stated > frames && !countsAllLeads)
        {
            file.WarnTruncated(Invariant($"it holds {frames} samples a lead, and its header states {stated}"));
        }

        return SampleBlocks.AtStatedRate(file, new(header.Rate, frames, workers => channel.Read(frames, workers)));
    }
}

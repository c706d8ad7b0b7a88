using HrvTools.Import;
using HrvTools.Series.Info;

namespace HrvTools.Commands;

/// <summary>Lists the markers of a recording: its annotations, triggers, comments, laps or button presses.</summary>
/// <remarks>
/// <para>A file need hold no heart, and no beats are sought in it. The rows can be filtered or changed, and given to
/// Split-RRSeries -Event. A marker with no length of its own ends where the next one begins. To let it last until the
/// next one that you keep, remove the column End.</para>
/// </remarks>
/// <example><code>Get-HrvMarker rest.txt</code>Lists nothing, since plain text has no markers.</example>
[Cmdlet(VerbsCommon.Get, "HrvMarker", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(HrvMarker))]
public sealed class GetHrvMarkerCommand : SeriesCmdlet
{
    private protected override void Process(RRSeries series, Job job) => Emit(series.Info, job);

    private protected override void Process(HrvSignal signal, Job job) => Emit(signal.Info, job);

    private protected override void ProcessFile(string path, Job job)
    {
        var all = Recording.Open(path, new(), job.Workers).Markers();
        job.MainFile = all is [var only] ? only.Source.MainFile : null;
        job.Tell(all.SelectMany(info => info.History.Notes).Where(note => note.Id is "Markers" or "Truncated"));
        all.ForEach(info => Emit(info, job));
    }

    private protected override void Deliver(object value, RRSeries? series) =>
        WriteObject(Rows.Lead(value, ((HrvMarker)value).Keys));

    private static void Emit(RecordingInfo info, Job job)
    {
        foreach (var marker in HrvMarker.Of(info))
        {
            job.Emit(marker);
        }
    }
}

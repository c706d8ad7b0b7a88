using HrvTools.Reporting.Editor;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Hosting;

/// <summary>How a cmdlet that reads recordings was called, so that a review can show how to read them again.</summary>
internal sealed class CommandText
{
    private static readonly string[] Omitted =
    [
        "Path",
        "LiteralPath",
        "InputObject",
        "Tag",
        "StartTime",
        "ThrottleLimit",
        .. Cmdlet.CommonParameters,
    ];

    private readonly string text;

    public CommandText(PSCmdlet cmdlet)
    {
        var options = cmdlet.MyInvocation.BoundParameters.Where(one => !Omitted.Contains(one.Key));
        text =
            cmdlet.MyInvocation.MyCommand.Name
            + string.Concat(options.Select(one => $" -{one.Key} {Value(one.Value)}"));
    }

    public RecordingInfo Apply(RecordingInfo info) =>
        info.With(info.Source with { Commands = [.. info.Source.Commands, text] });

    private static string Value(object? value) =>
        ApplyCommand.Quoted(NumberInput.Unwrap(value) as string[] ?? [TagSet.Text(NumberInput.Unwrap(value))]);
}

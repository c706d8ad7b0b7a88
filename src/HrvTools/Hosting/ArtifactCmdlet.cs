using HrvTools.Steps.Cleaning;

namespace HrvTools.Commands;

/// <summary>The parameters that say what counts as an artefact.</summary>
public abstract class ArtifactCmdlet : SeriesCmdlet
{
    private protected ArtifactCmdlet() { }

    /// <summary>
    /// Adaptive follows the local rhythm. Range and PercentChange are plain limits; giving one of their parameters
    /// chooses them.
    /// </summary>
    [Parameter]
    public ArtifactRule Rule { get; set; }

    /// <summary>Range: the shortest good interval, in ms. The default follows the population.</summary>
    [Parameter]
    public double MinInterval { get; set; } = DetectionOptions.DefaultMinInterval;

    /// <summary>Range: the longest good interval, in ms. The default follows the population.</summary>
    [Parameter]
    public double MaxInterval { get; set; } = DetectionOptions.DefaultMaxInterval;

    /// <summary>PercentChange: the largest good change from the last good interval, in percent.</summary>
    [Parameter]
    public double MaxChange { get; set; } = DetectionOptions.DefaultMaxChange;

    /// <summary>Adaptive: judges by the intervals alone, even where the beats are labelled.</summary>
    [Parameter]
    public SwitchParameter IgnoreLabels { get; set; }

    private protected DetectionOptions Detection { get; private set; } = new();

    private protected override void Prepare()
    {
        bool range = IsBound(nameof(MinInterval)) || IsBound(nameof(MaxInterval));
        bool change = IsBound(nameof(MaxChange));
        var rule = IsBound(nameof(Rule)) ? Rule : ImpliedRule(range, change);
        HrvException.RequireParameter(
            (!range || rule == ArtifactRule.Range) && (!change || rule == ArtifactRule.PercentChange),
            "-MinInterval and -MaxInterval belong to the rule Range, and -MaxChange to PercentChange. "
                + "Pipe twice to apply two rules."
        );
        Detection = new DetectionOptions
        {
            Rule = rule,
            UsesLabels = !IgnoreLabels,
            GivenMinInterval = IsBound(nameof(MinInterval)) ? MinInterval : null,
            GivenMaxInterval = IsBound(nameof(MaxInterval)) ? MaxInterval : null,
            MaxChange = MaxChange,
        }.Validated();
    }

    private static ArtifactRule ImpliedRule(bool range, bool change)
    {
        if (range)
        {
            return ArtifactRule.Range;
        }

        return change ? ArtifactRule.PercentChange : ArtifactRule.Adaptive;
    }
}

namespace HrvTools.Series.Results;

/// <summary>Marks a result's property as a setting that shaped it, rather than something measured.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute : Attribute
{
    /// <summary>Whether its default depends on the series, so that it differs between rows of one call.</summary>
    public bool FollowsData { get; set; }
}

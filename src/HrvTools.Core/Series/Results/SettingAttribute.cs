namespace HrvTools.Series.Results;

/// <summary>Marks a result's property as a setting that shaped it, rather than something measured.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute : Attribute;

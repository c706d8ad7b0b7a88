using System.Reflection;
using HrvTools.Series.Results;

namespace HrvTools.Studies;

/// <summary>An index or a setting of a result type, found by its attribute.</summary>
internal sealed record ResultColumn(PropertyInfo Property, IndexAttribute? Index)
{
    public string Name => Property.Name;

    public bool FollowsData => Property.GetCustomAttribute<SettingAttribute>()?.FollowsData == true;

    public static ResultColumn[] Of(Type result) =>
        [
            .. result
                .GetProperties()
                .OrderBy(property => property.MetadataToken)
                .Select(property => new ResultColumn(property, property.GetCustomAttribute<IndexAttribute>()))
                .Where(column => column.Index is not null || column.Property.IsDefined(typeof(SettingAttribute))),
        ];

    public static double ToNumber(object? value) =>
        value switch
        {
            double number => number,
            int count => count,
            bool flag => flag ? 1 : 0,
            _ => double.NaN,
        };

    public object? Read(HrvResult? result) => result is null ? null : Property.GetValue(result);
}

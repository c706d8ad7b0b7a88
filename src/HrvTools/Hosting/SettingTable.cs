using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using System.Reflection;
using HrvTools.Commands;
using HrvTools.Numerics;
using HrvTools.Series.Results;
using HrvTools.Studies;

namespace HrvTools.Hosting;

/// <summary>
/// Reads -Setting. Each entry is bound to the analysis's own cmdlet, so that every parameter of that is a setting, with
/// the same checks.
/// </summary>
internal sealed class SettingTable
{
    /// <summary>It changes what is written, and not the analysis.</summary>
    private const string OutputOnly = nameof(TestNonlinearityCommand.Quiet);

    private readonly Dictionary<HrvGroup, Dictionary<string, object?>> groups = [];
    private readonly string name;

    /// <param name="setting">A hashtable, the path of a .psd1 file, or null.</param>
    /// <param name="resolve">Gives the full path of a file.</param>
    /// <param name="name">The parameter that it came from.</param>
    public SettingTable(object? setting, Func<string, string> resolve, string name = "Setting")
    {
        this.name = name;
        var table = NumberInput.Unwrap(setting) switch
        {
            null => new Hashtable(),
            IDictionary given => given,
            FileInfo file => ReadFile(file.FullName),
            (string or PathInfo) and var path => ReadFile(resolve(path.ToString()!)),
            _ => throw Refusal($"it takes a hashtable or the path of a .psd1 file."),
        };
        foreach (DictionaryEntry entry in table)
        {
            var analysis = Array.Find(Analysis.All, analysis => IsNamed(analysis.Group.ToString(), entry.Key))
                ?? throw Refusal(
                    $"'{entry.Key}' is no group. The groups are: "
                        + $"{string.Join(", ", Analysis.All.Select(known => known.Group))}."
                );
            var options =
                NumberInput.Unwrap(entry.Value) as IDictionary
                ?? throw Refusal($"{analysis.Group} takes a hashtable of its cmdlet's parameters.");
            foreach (DictionaryEntry option in options)
            {
                Set(analysis.Group, option.Key.ToString()!, option.Value);
            }
        }
    }

    /// <summary>Each option with its parameter, in an order that does not depend on a hashtable's.</summary>
    public IEnumerable<(HrvGroup Group, PropertyInfo Parameter, object? Value)> Entries =>
        from options in groups
        orderby options.Key
        from option in options.Value.OrderBy(one => one.Key, StringComparer.OrdinalIgnoreCase)
        select (options.Key, ParameterOf(options.Key, option.Key), option.Value);

    public void Set(HrvGroup group, string parameter, object? value)
    {
        if (!groups.TryGetValue(group, out var values))
        {
            values = new(StringComparer.OrdinalIgnoreCase);
            groups[group] = values;
        }

        values[parameter] = value;
    }

    public void WarnOfUnused(IEnumerable<Analysis> running, Action<string> warn)
    {
        foreach (var group in groups.Keys.Except(running.Select(analysis => analysis.Group)).OrderBy(group => group))
        {
            warn($"-Setting has options for {group}, which this call does not run.");
        }
    }

    public AnalysisOptions[] ToOptions() => [.. groups.Keys.Select(group => Bind(group, []))];

    /// <summary>The options of one group, with some more that win over its own.</summary>
    public AnalysisOptions Bind(HrvGroup group, IEnumerable<(PropertyInfo Parameter, object? Value)> more)
    {
        var cmdlet = CmdletOf(group);
        cmdlet.SetParameters = [];
        foreach (
            var (parameter, value) in Entries
                .Where(entry => entry.Group == group)
                .Select(entry => (entry.Parameter, entry.Value))
                .Concat(more)
        )
        {
            parameter.SetValue(cmdlet, Checked(value, parameter, $"{group}.{parameter.Name}"));
            cmdlet.SetParameters.Add(parameter.Name);
        }

        return cmdlet.ReadOptions();
    }

    private static bool IsNamed(string name, object key) =>
        name.Equals(key.ToString(), StringComparison.OrdinalIgnoreCase);

    private HrvException Refusal(InvariantText cause) => HrvError.InvalidParameter.Because($"-{name}: {cause}");

    /// <summary>As Import-PowerShellDataFile does: the file is data, and nothing in it runs.</summary>
    private IDictionary ReadFile(string path)
    {
        var script = Parser.ParseFile(path, out _, out var faults);
        if (
            faults.Length > 0
            || script.Find(node => node is HashtableAst, searchNestedScriptBlocks: false) is not { } table
        )
        {
            throw Refusal($"{path} cannot be read as a hashtable. {faults.FirstOrDefault()?.Message}");
        }

        try
        {
            return (IDictionary)table.SafeGetValue();
        }
        catch (InvalidOperationException)
        {
            throw Refusal($"{path} may hold only plain values, and no commands or ranges.");
        }
    }

    private static AnalysisCmdlet CmdletOf(HrvGroup group)
    {
        var result = Array.Find(Analysis.All, analysis => analysis.Group == group)!.ResultType;
        bool Gives(Type cmdlet) =>
            cmdlet.GetCustomAttributes<OutputTypeAttribute>().Any(output => output.Type[0].Type == result);
        var cmdlets = typeof(AnalysisCmdlet).Assembly.GetExportedTypes().Where(typeof(AnalysisCmdlet).IsAssignableFrom);
        return (AnalysisCmdlet)Activator.CreateInstance(cmdlets.Single(Gives))!;
    }

    private PropertyInfo ParameterOf(HrvGroup group, string option)
    {
        var parameters = Array.FindAll(
            CmdletOf(group)
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly),
            property => property.IsDefined(typeof(ParameterAttribute)) && property.Name != OutputOnly
        );
        return Array.Find(parameters, known => IsNamed(known.Name, option))
            ?? throw Refusal(
                $"{group} has no option '{option}'. It has: "
                    + $"{string.Join(", ", parameters.Select(known => known.Name).DefaultIfEmpty("none"))}."
            );
    }

    private object Checked(object? given, PropertyInfo parameter, string option)
    {
        var value = parameter.IsDefined(typeof(DurationAttribute)) ? DurationAttribute.Read(given) : given;
        if (
            given is null
            || !LanguagePrimitives.TryConvertTo(
                value,
                parameter.PropertyType,
                CultureInfo.InvariantCulture,
                out var converted
            )
        )
        {
            throw Refusal($"'{given}' is not a value that {option} takes.");
        }

        var checks = parameter.GetCustomAttributes<ValidateArgumentsAttribute>();
        var variable = new PSVariable(option, converted);
        try
        {
            checks.ToList().ForEach(variable.Attributes.Add);
        }
        catch (ValidationMetadataException)
        {
            var range = checks
                .OfType<ValidateRangeAttribute>()
                .Select(limits => Invariant($": {limits.MinRange} to {limits.MaxRange}"));
            throw Refusal($"'{given}' lies outside what {option} takes{string.Concat(range)}.");
        }

        return converted;
    }
}

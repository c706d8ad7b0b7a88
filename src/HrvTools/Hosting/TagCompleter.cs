using System.Collections;
using System.Management.Automation.Language;
using System.Text.RegularExpressions;
using HrvTools.Formats;
using HrvTools.Hosting;
using HrvTools.Series;

namespace HrvTools.Commands;

/// <summary>
/// Completes the name of a tag or column from what the line shows: its -NamePattern and -Tag, the variable that is
/// piped in, or the header of its CSV. It runs none of the line's commands.
/// </summary>
public sealed class TagCompleter : IArgumentCompleter
{
    private const int MostRows = 100;
    private const int HeaderBytes = 16384;

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        var session = (SessionState)ScriptBlock.Create("$ExecutionContext.SessionState").Invoke()[0].BaseObject;
        var names = commandName.Equals("Import-RRSeries", StringComparison.OrdinalIgnoreCase)
            ? FromHeader(commandAst, session)
            : ((PipelineAst)commandAst.Parent)
                .PipelineElements.TakeWhile(element => element != commandAst)
                .SelectMany(element => FromElement(element, session));
        return
        [
            .. names
                .Where(name =>
                    name.Length > 0
                    && name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
                )
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(name => new CompletionResult(Quoted(name), name, CompletionResultType.ParameterValue, name)),
        ];
    }

    private static string Quoted(string name) =>
        Regex.IsMatch(name, @"\A\p{L}\w*\z") ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";

    private static IEnumerable<string> FromElement(Ast element, SessionState session) =>
        element
            .FindAll(_ => true, searchNestedScriptBlocks: true)
            .SelectMany(node =>
                node switch
                {
                    StringConstantExpressionAst text => NamedGroups(text.Value),
                    HashtableAst table when IsValueOf("Tag", table) => table
                        .KeyValuePairs.Select(pair => pair.Item1)
                        .OfType<StringConstantExpressionAst>()
                        .Select(key => key.Value),
                    VariableExpressionAst { VariablePath.IsVariable: true } variable => FromValue(
                        session.PSVariable.GetValue(variable.VariablePath.UserPath)
                    ),
                    CommandAst command when Calls(command, "Import-Csv") => FromHeader(command, session),
                    CommandAst command when Calls(command, "Split-RRSeries") => [TagSet.Window],
                    _ => [],
                }
            );

    private static bool Calls(CommandAst command, string name) =>
        name.Equals(command.GetCommandName(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it follows that parameter, or stands in the place of one that needs no name.</summary>
    private static bool IsValueOf(string parameter, HashtableAst table)
    {
        Ast argument = table;
        while (argument.Parent is not (null or CommandAst))
        {
            argument = argument.Parent;
        }

        var before = (argument.Parent as CommandAst)
            ?.CommandElements.TakeWhile(element => element != argument)
            .LastOrDefault();
        return before is not CommandParameterAst named
            || named.ParameterName.Equals(parameter, StringComparison.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> NamedGroups(string pattern) =>
        Regex.Matches(pattern, @"\(\?[<'](\w+)[>']").Cast<Match>().Select(match => match.Groups[1].Value);

    /// <summary>Only a list is opened, since reading any other sequence could use it up.</summary>
    private static IEnumerable<string> FromValue(object? value) =>
        NumberInput.Unwrap(value) is IList rows
            ? rows.Cast<object?>().Take(MostRows).SelectMany(FromRow)
            : FromRow(value);

    private static IEnumerable<string> FromRow(object? row) =>
        NumberInput.Unwrap(row) switch
        {
            RRSeries series => series.GetTags().Keys,
            HrvSignal signal => signal.GetTags().Keys,
            HrvResult result => result.Series.GetTags().Keys,
            PSObject custom => custom.Properties.Select(property => property.Name),
            string pattern => NamedGroups(pattern),
            _ => [],
        };

    private static IEnumerable<string> FromHeader(CommandAst command, SessionState session) =>
        command
            .CommandElements.Skip(1)
            .OfType<StringConstantExpressionAst>()
            .Select(text => FirstLine(text.Value, session))
            .FirstOrDefault(line => line is not null)
            ?.Split(',', ';', '\t')
            .Select(cell => cell.Trim(' ', '"'))
        ?? [];

    private static string? FirstLine(string path, SessionState session)
    {
        try
        {
            using var stream = InputFile.OpenShared(Paths.Resolve(session, path));
            using var reader = new StreamReader(new MemoryStream(InputFile.ReadUpTo(stream, HeaderBytes)));
            return reader.ReadLine() is { } line && !line.Contains('\0') ? line : null;
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentException or SessionStateException)
        {
            return null;
        }
    }
}

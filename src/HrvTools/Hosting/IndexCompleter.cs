using System.Collections;
using System.Management.Automation.Language;
using HrvTools.Studies;

namespace HrvTools.Commands;

/// <summary>Completes the name of an index, with its meaning as the tip.</summary>
public sealed class IndexCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        Analysis
            .AllIndices.Where(column =>
                column.Name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
            )
            .OrderBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .Select(column => new CompletionResult(
                column.Name,
                column.Name,
                CompletionResultType.ParameterValue,
                column.Index!.Meaning
            ));
}

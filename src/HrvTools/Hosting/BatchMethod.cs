using System.Collections;
using HrvTools.Commands;
using HrvTools.Formats;
using HrvTools.Series;
using HrvTools.Studies.Batches;

namespace HrvTools.Hosting;

/// <summary>
/// All that shapes a batch's rows apart from its recordings, as a text that is the same in every run.
/// </summary>
internal sealed class BatchMethod
{
    private readonly InvokeHrvBatchCommand batch;
    private readonly string[] files;

    public BatchMethod(InvokeHrvBatchCommand batch, BatchFiles own, Func<string, string> resolve)
    {
        this.batch = batch;
        HrvException.RequireParameter(
            batch.Analysis is null || (batch.Include ?? batch.Exclude ?? batch.Setting) is null,
            "-Analysis replaces Measure-Hrv, so -Include, -Exclude and -Setting belong inside it."
        );

        // E: with no separator would mean the current folder of that drive.
        var separator = Path.DirectorySeparatorChar;
        Root =
            Spelling.OnDisk(Path.GetFullPath(resolve(batch.Path)).TrimEnd(separator) + separator).TrimEnd(separator)
            + separator;

        var setting = NumberInput.Unwrap(batch.Setting);
        string[] named =
        [
            .. batch.DependsOn ?? [],
            .. setting is null or IDictionary ? [] : new[] { (setting as FileInfo)?.FullName ?? setting.ToString()! },
        ];
        files =
        [
            .. named
                .SelectMany(path => File.Exists(resolve(path)) ? [resolve(path)] : Matches(path))
                .Select(Spelling.OnDisk)
                .Where(path => !own.Writes(path)),
        ];
    }

    /// <summary>The folder, ending in a separator.</summary>
    public string Root { get; }

    public bool Reads(FileInfo file) => files.Contains(file.FullName);

    /// <summary>Two builds may share a version number, but not their modules' ids.</summary>
    public override string ToString()
    {
        Type[] code = [typeof(RRSeries), typeof(BatchMethod)];
        object?[] parts =
        [
            code.Select(type => type.Module.ModuleVersionId),
            Root,
            batch.NamePattern,
            batch.MyInvocation.BoundParameters.ContainsKey(nameof(batch.Population)) ? batch.Population : null,
            batch.Repair.IsPresent,
            batch.Include,
            batch.Exclude,
            NumberInput.Unwrap(batch.Setting) as IDictionary,
            batch.Analysis?.ToString().Replace("\r\n", "\n"),
            files
                .Select(file => Path.GetFileName(file) + BatchJob.ContentHash(file))
                .OrderBy(text => text, StringComparer.Ordinal),
        ];
        return BatchJob.Hash(Text(parts));
    }

    /// <summary>A hashtable's order differs from run to run.</summary>
    private static string Text(object? value) =>
        NumberInput.Unwrap(value) switch
        {
            string text => text,
            IDictionary table => Text(
                table
                    .Keys.Cast<object>()
                    .Select(key => $"{key}={Text(table[key])}")
                    .OrderBy(entry => entry, StringComparer.Ordinal)
            ),
            IEnumerable items => $"[{string.Join("|", items.Cast<object?>().Select(Text))}]",
            var other => TagSet.Text(other),
        };

    private string[] Matches(string pattern)
    {
        try
        {
            if (batch.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).ToArray() is [_, ..] found)
            {
                return found;
            }
        }
        catch (SessionStateException)
        {
            // It is refused below, as a pattern with no match is.
        }

        throw HrvError.FileNotFound.Because($"-DependsOn {pattern} names no file.");
    }
}

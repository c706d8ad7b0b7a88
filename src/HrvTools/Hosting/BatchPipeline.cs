using System.Collections;
using System.Text.RegularExpressions;
using HrvTools.Commands;
using HrvTools.Formats.Export;
using HrvTools.Series;
using HrvTools.Studies.Batches;

namespace HrvTools.Hosting;

/// <summary>
/// Takes a batch's recordings through the very cmdlets that a user would, and through the user's block.
/// </summary>
internal sealed class BatchPipeline
{
    /// <summary>
    /// Errors come back among the output. Nobody reads a night's warnings, and Notes has those that count.
    /// </summary>
    private const string Runner = """
        $ErrorActionPreference = 'Continue'
        $WarningPreference = $ProgressPreference = 'SilentlyContinue'
        $hrvBatchParameters = $args[2]
        try { & { $args[0] | & $args[1] @hrvBatchParameters } $args[0] $args[1] 2>&1 } catch { $_; $args[3] }
        """;

    /// <summary>Follows the error that broke a pipeline off.</summary>
    private static readonly object BrokenOff = new();

    private readonly InvokeHrvBatchCommand batch;
    private readonly ScriptBlock runner = ScriptBlock.Create(Runner);
    private readonly string[] columns = [];

    public BatchPipeline(InvokeHrvBatchCommand batch)
    {
        this.batch = batch;

        // A trial on two intervals refuses bad settings before the work, and gives the columns.
        var groups = batch.NamePattern is null ? [] : new TagParameters(null, batch.NamePattern).Groups;
        var tags = groups.Aggregate(TagSet.Empty, (some, name) => some.With(name, ""));
        var trial = batch.Analysis is null
            ? Measure([SeriesBuilder.FromIntervals(new("", "") { Tags = tags }, [800, 810])]).First()
            : null;
        columns = trial?.BaseObject is ErrorRecord refusal
            ? throw HrvError.InvalidParameter.Because(refusal.Exception.Message)
            : [.. trial?.Properties.Select(property => property.Name) ?? []];
    }

    public BatchOutcome[] Analyse(BatchJob[] jobs)
    {
        var outcomes = Array.ConvertAll(jobs, _ => new BatchOutcome());

        // A series may bear the path of the file that its own one led to.
        var owners = Enumerable
            .Range(0, jobs.Length)
            .SelectMany(i => jobs[i].Files.Select((file, rank) => (file, rank, i)))
            .OrderBy(one => one.rank)
            .ToLookup(one => one.file, one => one.i);
        int Owner(object? path) =>
            owners[$"{path}"].DefaultIfEmpty(-1).First() is >= 0 and var i
                ? i
                : throw HrvError.InternalError.Because($"'{path}' is no file of the batch.");
        List<PSObject> Sound(IEnumerable<PSObject> output, int? owner = null)
        {
            var byFault = output.Where(item => item is not null).ToLookup(item => item.BaseObject is ErrorRecord);
            foreach (var error in byFault[true].Select(item => (ErrorRecord)item.BaseObject))
            {
                var i = owner ?? Owner(error.TargetObject);
                outcomes[i]
                    .Errors.Add(
                        (
                            error.FullyQualifiedErrorId.Split(',')[0],
                            error.Exception.Message.Replace(jobs[i].Files[0], jobs[i].Name)
                        )
                    );
            }

            return [.. byFault[false]];
        }

        var files = jobs.Select(job => RowList.Of([new("LiteralPath", job.Files[0])]));
        var series = Sound(Run<ImportRRSeriesCommand>(files, nameof(batch.NamePattern), nameof(batch.Population)));
        series = batch.Repair ? Sound(Run<RepairRRSeriesCommand>(series)) : series;
        if (batch.Analysis is { } block)
        {
            var each = batch.InvokeCommand.GetCmdlet("ForEach-Object");
            foreach (var one in series)
            {
                var i = Owner(((RRSeries)one.BaseObject).Path);
                outcomes[i]
                    .Rows.AddRange(
                        Sound(Run(each, [one], new() { ["Process"] = block }), i)
                            .Select(row => Cells(jobs[i], ColumnsOf(row)))
                    );
            }

            return outcomes;
        }

        foreach (var row in Sound(Measure(series)))
        {
            var result = (MeasureResult)row.BaseObject;
            var i = Owner(result.Series.Path);
            if (result.GetResults().Count == 0)
            {
                outcomes[i].Errors.Add(("NoIndices", result.Notes));
            }
            else
            {
                outcomes[i].Rows.Add(Cells(jobs[i], UsualColumns(row, result.Series)));
            }
        }

        return outcomes;
    }

    private static List<(string Name, object? Value)> ColumnsOf(PSObject row) =>
        row.BaseObject is string or ValueType ? [("Value", row.BaseObject)] : TableParameter.Cells(row);

    private static (string, string)[] Cells(BatchJob job, IEnumerable<(string Name, object? Value)> row) =>
        [
            ("File", CsvCell.Of(job.Name)),
            .. row.Select(cell =>
                (Regex.Replace(cell.Name, "^(?i)File$", "Tag$0"), Cell(NumberInput.Unwrap(cell.Value)))
            ),
        ];

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            double number => TagSet.Text(number),
            ValueType
            and not char
                when LanguagePrimitives.ConvertTo<string>(value) is var text && text.IndexOfAny([',', '"']) < 0 => text,
            _ => CsvCell.Of(LanguagePrimitives.ConvertTo<string>(value)),
        };

    /// <summary>They do not depend on the files, so the tags that those bring share one column.</summary>
    private IEnumerable<(string, object?)> UsualColumns(PSObject row, RRSeries series)
    {
        var others = series.Tags.Where(tag => !columns.Contains(tag.Key, StringComparer.OrdinalIgnoreCase));
        return
        [
            .. columns.Select(column => (column, row.Properties[column]?.Value)),
            (
                "OtherTags",
                string.Join("; ", others.Select(tag => $"{tag.Key}={LanguagePrimitives.ConvertTo<string>(tag.Value)}"))
            ),
            ("ImportNotes", series.ImportNotes),
        ];
    }

    private List<PSObject> Measure(IEnumerable<object> series) =>
        Run<MeasureHrvCommand>(series, nameof(batch.Include), nameof(batch.Exclude), nameof(batch.Setting));

    private List<PSObject> Run<T>(IEnumerable<object> input, params string[] passedOn)
    {
        var parameters = new Hashtable
        {
            [nameof(batch.ThrottleLimit)] = batch.ThrottleLimit ?? Environment.ProcessorCount,
        };
        foreach (var given in batch.MyInvocation.BoundParameters.Where(one => passedOn.Contains(one.Key)))
        {
            parameters[given.Key] = given.Value;
        }

        var name = (CmdletAttribute)Attribute.GetCustomAttribute(typeof(T), typeof(CmdletAttribute))!;
        return Run(new CmdletInfo($"{name.VerbName}-{name.NounName}", typeof(T)), input, parameters);
    }

    /// <summary>A pipeline that was broken off gives only its errors, since its rows are not all there.</summary>
    private List<PSObject> Run(CmdletInfo command, IEnumerable<object> input, Hashtable parameters)
    {
        try
        {
            List<PSObject> output = input.ToArray() is [_, ..] items
                ? [.. runner.Invoke(items, command, parameters, BrokenOff)]
                : [];
            return output.LastOrDefault()?.BaseObject == BrokenOff
                ? output.FindAll(item => item?.BaseObject is ErrorRecord)
                : output;
        }
        catch (FlowControlException jump) when (jump is LoopFlowException or ExitException)
        {
            // It would end the whole run with no error and no CSV.
            const string Advice = "The block of -Analysis was left by break, continue or exit. Use return there.";
            return [new(Errors.Record(HrvError.InvalidParameter.Because(Advice)))];
        }
    }
}

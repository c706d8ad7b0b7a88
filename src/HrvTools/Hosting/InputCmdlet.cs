using System.Collections;
using HrvTools.Beats;
using HrvTools.Formats.Research;
using HrvTools.Formats.Text;
using HrvTools.Hosting;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Commands;

/// <summary>Turns every form of input into series: paths, files, numbers, series and results.</summary>
public abstract class InputCmdlet : HrvCmdlet
{
    private protected const string NumbersName = "Input";

    private readonly NumberList looseNumbers = new();

    private protected InputCmdlet() { }

    /// <summary>The cmdlet's own work, on a worker thread.</summary>
    private protected abstract void Process(RRSeries series, Job job);

    /// <summary>Takes whichever of the three input parameters was given.</summary>
    private protected void AcceptGiven(object? input, string[]? paths, string[]? literalPaths)
    {
        if ((paths ?? literalPaths) is { } given)
        {
            Array.ForEach(given, path => AcceptPath(path, literal: paths is null));
        }
        else
        {
            Accept(input);
        }
    }

    /// <summary>A result stands for its series, unless the cmdlet wants the result itself.</summary>
    private protected virtual void Process(HrvResult result, Job job) => Process(result.Series, job);

    /// <summary>A waveform stands for its beats.</summary>
    private protected virtual void Process(HrvSignal signal, Job job) =>
        Attempt(BeatFinder.Find(signal, job.Workers), job);

    private protected virtual List<RRSeries> Import(string path, Workers workers) =>
        Hinting("Import-RRSeries", () => Recording.Open(path, new(), workers).Series());

    private protected override void Conclude()
    {
        if (looseNumbers.Count > 0)
        {
            AcceptNumbers(looseNumbers.ToArray());
        }
    }

    private protected virtual void Accept(object? input)
    {
        switch (NumberInput.Unwrap(input))
        {
            case RRSeries series:
                Enqueue(series.Name, series.Path, job =>
                {
                    job.Skip(series.Notes);
                    Attempt(series, job);
                });
                break;
            case HrvResult result:
                Enqueue(result.Name, result.Series.Path, job =>
                {
                    job.Skip(result.AllNotes);
                    job.Attempt(() => Process(result, job), result.Series);
                });
                break;
            case HrvSignal signal:
                Enqueue(signal.Name, signal.Path, job =>
                {
                    job.Skip(signal.Info.History.Notes);
                    Process(signal, job);
                });
                break;
            case FileInfo file:
                AcceptFile(file.FullName);
                break;
            case DirectoryInfo folder when MyInvocation.ExpectingInput:
                WriteVerbose($"{folder.FullName} is a folder, and is passed over.");
                break;
            case DirectoryInfo or PathInfo:
                AcceptPath(
                    input is PSObject { BaseObject: DirectoryInfo named } ? named.FullName : input!.ToString()!,
                    literal: true
                );
                break;
            case string text:
                AcceptText(text, input);
                break;
            case null when !MyInvocation.ExpectingInput:
                EnqueueError(
                    NumbersName,
                    HrvError.InvalidInput,
                    "The input is null. Give a path, a series or numbers."
                );
                break;
            case null when looseNumbers.Count == 0:
                break;
            case var value when looseNumbers.TryAdd(value):
                break;
            case IEnumerable items and not IDictionary:
                AcceptMany(items);
                break;
            case { } row when Paths.PropertyOf(row) is { } property:
                AcceptPaths(property);
                break;

            case var other:
                RefuseType(other);
                break;
        }
    }

    /// <summary>
    /// A path that exists as written wins over its reading as a wildcard, so that brackets in a name do no harm.
    /// </summary>
    private protected void AcceptPath(string path, bool literal)
    {
        List<string> matches;
        try
        {
            var written = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            var isPattern = WildcardPattern.ContainsWildcardCharacters(path);
            var exact = literal || isPattern ? written : ResolvePath(path);
            if (provider.Name != "FileSystem" || Directory.Exists(exact))
            {
                EnqueueError(
                    path,
                    HrvError.InvalidInput,
                    "It is not a file. For the files of a folder, end the path with /*."
                );
                return;
            }

            matches =
                literal || File.Exists(exact) || !isPattern
                    ? [exact]
                    : [.. GetResolvedProviderPathFromPSPath(path, out _).Where(File.Exists)];
        }
        catch (Exception exception)
            when (exception
                    is SessionStateException
                        or WildcardPatternException
                        or ArgumentException
                        or NotSupportedException
            )
        {
            matches = [];
        }

        if (matches.Count == 0)
        {
            EnqueueError(path, HrvError.FileNotFound, "No file matches this path.");
        }

        // A WFDB record's header leads to its samples, and to its annotations if it has any.
        var all = new HashSet<string>(matches, StringComparer.OrdinalIgnoreCase);
        matches.RemoveAll(match => WfdbHeader.IsNamedAsSignals(match) && all.Contains(match[..^4] + ".hea"));
        matches.ForEach(AcceptFile);
    }

    /// <summary>Says whose parameters a message means, where they are not this cmdlet's.</summary>
    private protected static T Hinting<T>(string cmdlet, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (HrvException exception) when (exception.Parameter is not null)
        {
            throw exception.Reworded($"{exception.Message} (Give it to {cmdlet}, and pipe that here.)");
        }
    }

    private void AcceptPaths(PSPropertyInfo property)
    {
        var literal = !property.Name.Equals("Path", StringComparison.OrdinalIgnoreCase);
        foreach (var path in LanguagePrimitives.ConvertTo<string[]>(property.Value))
        {
            AcceptPath(path, literal);
        }
    }

    private void RefuseType(object? input)
    {
        var type = PSObject.AsPSObject(input).TypeNames[0];
        var advice =
            input is PSObject
                ? "A row from a CSV, a job or another machine no longer has its series: read the recording again."
                : "Pipe the series that it came from.";
        EnqueueError(
            NumbersName,
            HrvError.InvalidInput,
            $"A {type} is not a path, a number, a series or a result. {advice}"
        );
    }

    private void AcceptText(string text, object? input)
    {
        // Lines from Get-Content are numbers. A lone number as text is a path, as a WFDB record's name is.
        var isPipedNumber = MyInvocation.ExpectingInput && NumberInput.TryRead(text, out _);
        if (!isPipedNumber || (looseNumbers.Count == 0 && NamesFile(text)))
        {
            AcceptPath(text, literal: false);
        }
        else if (looseNumbers.Count > 0 || text.Trim().Length > 0)
        {
            looseNumbers.TryAdd(input);
        }
    }

    private bool NamesFile(string text)
    {
        if (text.Trim().Length == 0)
        {
            return false;
        }

        var path = GetUnresolvedProviderPathFromPSPath(text);
        return File.Exists(path) || File.Exists(path + ".hea");
    }

    private void AcceptMany(IEnumerable items)
    {
        if (
            NumberList.TryReadAll(items) is { } numbers
            && !(items.Cast<object>().FirstOrDefault() is string first && NamesFile(first))
        )
        {
            AcceptNumbers(numbers);
            return;
        }

        var all = items.Cast<object?>().Select(NumberInput.Unwrap).ToList();
        if (all.Exists(NumberInput.IsNumber))
        {
            var odd = all.FindIndex(item => !NumberInput.TryRead(item, out _));
            EnqueueError(
                NumbersName,
                HrvError.NotNumeric,
                Invariant($"Value {odd + 1}, {NumberText.Quote(all[odd]!.ToString().AsSpan())}, is not a number.")
            );
            return;
        }

        all.ForEach(item => Rows.Expect((item as RRSeries ?? (item as HrvResult)?.Series)?.Tags ?? TagSet.Empty));
        all.ForEach(Accept);
    }

    private void AcceptNumbers(double[] numbers) => Enqueue(NumbersName, null, job => ProcessNumbers(numbers, job));

    private protected virtual void ProcessNumbers(double[] numbers, Job job)
    {
        var notes = new NoteList();
        var series = Hinting("ConvertTo-RRSeries", () =>
            NumberSeries.Of(numbers, IntervalUnit.Auto, new(NumbersName, "from numbers"), notes)
        );
        Attempt(series.WithImportNotes(notes), job);
    }

    private protected virtual void AcceptFile(string path) =>
        Enqueue(System.IO.Path.GetFileName(path), path, job => ProcessFile(path, job));

    private protected virtual void ProcessFile(string path, Job job)
    {
        var all = Import(path, job.Workers);
        job.MainFile = all is [var only] ? only.Source.MainFile : null;
        foreach (var series in all)
        {
            job.Workers.ThrowIfStopped();
            Attempt(series, job);
        }
    }

    private void Attempt(RRSeries series, Job job) => job.Attempt(() => Process(series, job), series);
}

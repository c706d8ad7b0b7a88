// Trains the two networks that label beats, and says how they do on records that they have not seen.
// build.ps1 Train gives it the folder of the data and that of the core.
using HrvTools.Beats;
using HrvTools.Training;

const int Folds = 4;
var (data, core) = (args[0], args[1]);
string[] Files(string folder, string pattern) =>
    [
        .. Directory
            .GetFiles(Path.Combine(data, folder), pattern, SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal),
    ];
string SetOf(string path) =>
    Path.GetFileName(path) switch
    {
        "16272.atr" or "17453.atr" => "healthy days",
        ['1', '4', _, _, _, '.', ..] => "heavy ectopy",
        _ => Path.GetFileName(Path.GetDirectoryName(path))!,
    };

string[] labelled = [.. Files("svdb", "*.atr"), .. Files("mitdb", "*.atr"), .. Files("labelled", "*.atr")];
var records = labelled.AsParallel().AsOrdered().Select(path => Record.Load(SetOf(path), path)).ToArray();
var timing = Array.ConvertAll(records, record => record.TimingExamples().ToList());
List<Example> healthy =
[
    .. Files("meditation", "*").SelectMany(HealthyHearts.Recorded),
    .. Enumerable.Range(1, 240).SelectMany(HealthyHearts.Made),
];

// The last of each kind leaves out no record.
T[] ByFold<T>(Func<IEnumerable<int>, T> fit) =>
    [
        .. Enumerable
            .Range(0, Folds + 1)
            .AsParallel()
            .AsOrdered()
            .Select(fold => fit(Enumerable.Range(0, records.Length).Where(i => i % Folds != fold))),
    ];
var judges = ByFold(kept => Trainer.OfTiming.Fit(kept.SelectMany(i => timing[i]).Concat(healthy)));

// A judge is too sure of the records that it has learnt, so each is described by one that has not.
List<Example>[] shapes = [.. records.Select((record, i) => record.ShapeExamples(judges[i % Folds]).ToList())];
LabelModels[] models =
[
    .. judges.Zip(ByFold(kept => Trainer.OfShape.Fit(kept.SelectMany(i => shapes[i]))), (judge, shape) =>
        new LabelModels(judge, shape)
    ),
];
Scores.Print("Cross-validated by record", records.Select((record, i) => (record, models[i % Folds])));
Scores.Print("On the records of the training", records.Select(record => (record, models[Folds])));
File.WriteAllText(Path.Combine(core, "Series/Timing/timing.txt"), models[Folds].Timing.ToString());
File.WriteAllText(Path.Combine(core, "Beats/shape.txt"), models[Folds].Shape.ToString());

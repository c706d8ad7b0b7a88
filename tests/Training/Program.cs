// Trains the network that labels beats, and says how it does on records that it has not seen.
// build.ps1 Train gives it the folder of the data and that of the core.
using HrvTools.Numerics;
using HrvTools.Training;

const int Folds = 4;
var (data, core) = (args[0], args[1]);
var paths = ((string[])["svdb", "mitdb"]).SelectMany(set =>
    Directory.GetFiles(Path.Combine(data, set), "*.atr").Order(StringComparer.Ordinal)
);
var records = paths.AsParallel().AsOrdered().Select(Record.Load).ToArray();
var examples = Array.ConvertAll(records, record => record.Examples().ToList());
Network Without(int fold) => Trainer.Fit(examples.Where((_, i) => i % Folds != fold).SelectMany(own => own));

// The last leaves out no record.
var networks = Enumerable.Range(0, Folds + 1).AsParallel().AsOrdered().Select(Without).ToArray();
Scores.Print("Cross-validated by record", records.Select((record, i) => (record, networks[i % Folds])));
Scores.Print("On the records of the training", records.Select(record => (record, networks[Folds])));
File.WriteAllText(Path.Combine(core, "Beats/labels.txt"), networks[Folds].ToString());

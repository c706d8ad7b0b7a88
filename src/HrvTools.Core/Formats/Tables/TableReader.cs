using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>
/// Makes a series of a table, from text or a sheet. The first rows settle the layout; then all are read.
/// </summary>
internal static class TableReader
{
    /// <param name="file">The bytes.</param>
    /// <param name="openCells">Splits them into rows of cells, afresh at each call.</param>
    public static RRSeries Read(InputFile file, Func<Rows> openCells)
    {
        var openRows = OneIntervalARow(openCells);
        var sample = new TableSample(new(openRows), file);
        var data = sample.OnlyRow is null ? ReadColumns(file, openRows, sample, AssignRoles(file, sample)) : null;
        var series = data is null
            ? ValueColumn.ToSeries(sample.OnlyRow!, file.Options.Unit, file.Info, file.Notes)
            : MakeSeries(file, data.Choice, data);
        file.Rules.Check(new BeatChecks(series, sample, data, file.Options).All);
        return series;
    }

    private static Func<Rows> OneIntervalARow(Func<Rows> openCells)
    {
        using var rows = openCells();
        return PacketLayout.Find(rows) is { } layout ? () => new PacketRows(openCells(), layout) : openCells;
    }

    private static ColumnData ReadColumns(InputFile file, Func<Rows> openRows, TableSample sample, ColumnChoice choice)
    {
        using var rows = openRows();
        var data = new ColumnData(file, rows, sample, choice);
        file.Rules.Check(new RowRepairs(data, sample, file.Options).All);
        file.Notes.AddRange(data.PlacedNotes());
        return data;
    }

    private static ColumnChoice AssignRoles(InputFile file, TableSample sample)
    {
        var choice = file.Rules.First(new ColumnRules(sample.Columns, file.Options).All)!;
        file.Rules.Check(new ChoiceChecks(sample.Columns, choice, file.Options).All);
        return choice.Flag is { HoldsOtherCodes: true } ? choice with { Flag = null } : choice;
    }

    private static RRSeries MakeSeries(InputFile file, ColumnChoice choice, ColumnData data)
    {
        if (file.Options.Unit == IntervalUnit.None)
        {
            return ValueColumn.ToSignal(data.Values, data.Info);
        }

        return choice.Value is null
            ? new BeatTimeTable(file, choice.Time!).Build(data)
            : IntervalTable.Build(file, choice, data);
    }
}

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
        var sample = TypeColumns(file, openCells);
        if (sample.OnlyRow is { } row)
        {
            return ValueColumn.ToSeries(row, file.Options.Unit, file.Info, file.Warnings);
        }

        var choice = AssignRoles(file, sample);
        using var rows = openCells();
        var data = new ColumnData(file, rows, sample, choice);
        var series = MakeSeries(file, choice, data);
        file.Rules.Check(new BeatChecks(sample, data).All);
        return series;
    }

    private static TableSample TypeColumns(InputFile file, Func<Rows> openCells)
    {
        using var rows = openCells();
        return new(rows, file);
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

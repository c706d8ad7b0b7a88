using System.IO.Compression;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class WorkbookTests
{
    [Fact]
    public void An_error_is_a_gap_in_its_own_cell_only()
    {
        var failed = Sheet.Replace("<c r=\"B4\"><v>1000", "<c r=\"B4\" t=\"e\"><v>#N/A");
        Assert.Equal(1, Read(Workbook(failed)).Gaps);
        var spaced = Sheet.Replace("13\"", "14\"");
        var notes = "<row r=\"13\"><c r=\"A13\" t=\"e\"><v>#DIV/0!</v></c></row>";
        Assert.Equal(0, Read(Workbook(spaced, notes)).Gaps);
    }

    [Fact]
    public void Strict_open_xml_is_read()
    {
        var parts = Parts(Workbook(Sheet), text =>
            text.Replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                .Replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")
        );
        Assert.Equal(RR, Read(Zip(parts)).ToArray());
    }

    [Theory]
    [InlineData("true", 2024)]
    [InlineData("1", 2024)]
    [InlineData("false", 2020)]
    public void Dates_count_from_the_year_that_the_workbook_states(string from1904, int year)
    {
        const string Schemas = "http://schemas.openxmlformats.org";
        var rows = Lines(
            (rr, end) => $"<row><c s=\"0\"><v>{43890.5 + end / 86400}</v></c><c s=\"1\"><v>{rr}</v></c></row>"
        );
        var link =
            $"<Relationship Id=\"s\" Type=\"{Schemas}/officeDocument/2006/relationships/styles\" "
            + "Target=\"styles.xml\"/></Relationships>";
        var styles =
            $"<styleSheet xmlns=\"{Schemas}/spreadsheetml/2006/main\">"
            + "<cellXfs><xf numFmtId=\"22\"/><xf numFmtId=\"0\"/></cellXfs></styleSheet>";
        var parts = Parts(Workbook(rows), text =>
            text.Replace("<sheets>", $"<workbookPr date1904=\"{from1904}\"/><sheets>").Replace("</Relationships>", link)
        );
        Assert.Equal(year, Read(Zip([.. parts, ("xl/styles.xml", styles)])).StartTime.Value.Year);
    }

    [Fact]
    public void Two_sheets_of_numbers_need_a_choice()
    {
        Assert.Equal(RR, Read(Workbook("", Sheet)).ToArray());
        Refused(HrvError.AmbiguousInput, () => Read(Workbook(Sheet, Sheet)), "-Sheet");
        Assert.Equal(RR, Read(Workbook(Sheet.Replace("800", "801"), Sheet), new() { Sheet = "s2" }).ToArray());
    }

    private static (string, string)[] Parts(byte[] workbook, Func<string, string> edit)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        return [.. zip.Entries.Select(entry => (entry.FullName, edit(new StreamReader(entry.Open()).ReadToEnd())))];
    }
}

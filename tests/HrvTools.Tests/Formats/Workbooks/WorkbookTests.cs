using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class WorkbookTests
{
    [Fact]
    public void Two_sheets_of_numbers_need_a_choice()
    {
        Assert.Equal(RR, Read(Workbook("", Sheet)).ToArray());
        Refused(HrvError.AmbiguousInput, () => Read(Workbook(Sheet, Sheet)), "-Sheet");
        Assert.Equal(RR, Read(Workbook(Sheet.Replace("800", "801"), Sheet), new() { Sheet = "s2" }).ToArray());
    }
}

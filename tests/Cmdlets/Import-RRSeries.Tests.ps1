Describe 'Import-RRSeries' {
    BeforeAll {
        $folder = (New-Item (Join-Path $TestDrive 'chi') -ItemType Directory).FullName
        'C1.pre', 'C1.med', 'notes' | ForEach-Object { Set-Content (Join-Path $folder $_) '0.8', '0.81', '0.79' }
        [IO.File]::WriteAllBytes((Join-Path $folder '._C1.pre'), [byte[]](0, 5, 22, 7, 0, 2))
    }

    It 'makes tags of named groups, and warns where the pattern does not match' {
        $run = Import-RRSeries "$folder/*" -NamePattern '(?<Subject>C\d)\.(?<State>pre|med)' -Tag @{ Study = 1 } 3>&1 |
            Split-Stream
        $run.Output | ForEach-Object { "$($_.Study) $($_.Subject) $($_.State) $($_.MeanRR)" } | Sort-Object |
            Should -Be '1   800', '1 C1 med 800', '1 C1 pre 800'
        $run.Warnings | Should -BeLike 'notes: -NamePattern*'
    }

    It 'takes tags from folders too' {
        (Import-RRSeries "$folder/notes" -NamePattern '(?<Group>\w+)/notes$').Group | Should -Be 'chi'
    }

    It 'passes over piped folders and Mac companions' {
        (Get-ChildItem $TestDrive -Recurse -Force | Import-RRSeries -ErrorAction Stop).Name | Sort-Object |
            Should -Be 'C1.med', 'C1.pre', 'notes'
    }

    It 'refuses a folder by name' {
        { Import-RRSeries $folder -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
    }

    It 'makes a gap of a dropout, and says where' {
        Set-Content "$TestDrive/gap.txt" 800, 0, 810
        $run = Import-RRSeries "$TestDrive/gap.txt" 3>&1 | Split-Stream
        $run.Output[0].Beats, $run.Output[0].Gaps | Should -Be 2, 1
        $run.Warnings | Should -BeLike 'gap.txt: *line 2.'
    }

    # Under Wine 8, Directory.GetFiles finds nothing for 'name.*'.
    It 'reads a WFDB record once when both its files are matched' -Skip:(Test-Wine) {
        Set-Content "$TestDrive/7.hea" '7 0 250'
        [IO.File]::WriteAllBytes("$TestDrive/7.atr", [byte[]](10, 4, 200, 4, 250, 4, 0, 0))
        (Import-RRSeries "$TestDrive/7.*").MeanRR | Should -Be 900
    }

    It 'reads a workbook and Suunto JSON, whose libraries differ between the builds' {
        Set-Content "$TestDrive/a.json" '{"DeviceLog":{"R-R":{"Data":[800,820]}}}'
        $xl = New-Item "$TestDrive/book/xl/worksheets", "$TestDrive/book/xl/_rels" -ItemType Directory
        $schemas = 'http://schemas.openxmlformats.org'
        $main = "$schemas/spreadsheetml/2006/main"
        $relations = "$schemas/officeDocument/2006/relationships"
        Set-Content "$TestDrive/book/xl/workbook.xml" ("<workbook xmlns='$main' xmlns:r='$relations'>" +
            "<sheets><sheet name='S' sheetId='1' r:id='r'/></sheets></workbook>")
        Set-Content "$($xl[1])/workbook.xml.rels" ("<Relationships xmlns='$schemas/package/2006/relationships'>" +
            "<Relationship Id='r' Type='$relations/worksheet' Target='worksheets/s.xml'/></Relationships>")
        Set-Content "$($xl[0])/s.xml" ("<worksheet xmlns='$main'><sheetData>" +
            "<row r='1'><c r='A1'><v>0.7</v></c></row><row r='2'><c r='A2'><v>0.6</v></c></row>" +
            '</sheetData></worksheet>')
        [IO.Compression.ZipFile]::CreateFromDirectory("$TestDrive/book", "$TestDrive/a.xlsx")
        (Import-RRSeries "$TestDrive/a.json", "$TestDrive/a.xlsx").MeanRR | Should -Be 810, 650
    }
}

Describe 'ConvertTo-RRSeries' {
    It 'takes seconds, text with a decimal comma, and a null as a gap' {
        $series = 0.8, '0,81', $null, 0.82 | ConvertTo-RRSeries -Name Trial -WarningAction SilentlyContinue
        $series.ToArray() | Should -Be 800, 810, 820
        $series.Name, $series.Gaps | Should -Be 'Trial', 1
    }

    It 'takes any finite signal with -Unit None, which has no heart rate' {
        $signal = ConvertTo-RRSeries -Interval -1, 0, 2 -Unit None
        $signal.ToArray() | Should -Be -1, 0, 2
        { $signal | Get-HrvTimeDomain -ErrorAction Stop } | Should -Throw -ErrorId 'NotIntervals,*'
    }

    It 'refuses a word' { { ConvertTo-RRSeries 800, 'x' -ErrorAction Stop } | Should -Throw -ErrorId 'NotNumeric,*' }
}

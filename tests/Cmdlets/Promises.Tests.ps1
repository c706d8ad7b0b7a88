Describe 'The public surface' {
    BeforeAll {
        $promised = Get-Content (Get-ProjectPath 'tests/Promises/surface.txt')
        $present = & (Get-ProjectPath 'tests/Promises/Get-PublicSurface.ps1')
    }

    It 'has lost nothing that was promised' { $promised | Where-Object { $_ -cnotin $present } | Should -BeNullOrEmpty }

    It 'has nothing that surface.txt does not list' {
        $present | Where-Object { $_ -cnotin $promised } | Should -BeNullOrEmpty
    }
}

Describe 'A file of format version 1' {
    It 'opens whole' {
        $series, $differences = Import-RRSeries (Get-ProjectPath 'tests/Promises/series-v1.csv') -WarningAction Stop
        $series.ToArray() | Should -Be 800, 810.5, 790, 805, 805, 795
        $series.GetTimes() | Should -Be 1, 1.8105, 5, 5.805, 6.61, 7.405
        $series.GetGapIndices() | Should -Be 2
        $series.GetLabels() | Should -Be 'N', 'N', 'N', '', '', 'N'
        $series.Name, $series.Subject, $series.Visit, $series.Dose, $series.Fasted |
            Should -Be 'rest.txt', '=A, "1"; é', 2, -0.5, $true
        $series.Steps | Should -Be 'imported; corrected 1 artefact (adaptive rule)'
        "$($series.StartTime.ToString('s')) $($series.UtcOffset)" | Should -Be '2024-03-01T08:00:00 01:00:00'
        Assert-Near $series.CorrectedPercent (100 / 3) 1e-12
        ($series | Split-RRSeries -Duration 6).Beats | Should -Be 2, 4
        $differences.Kind | Should -Be 'Derived'
        $differences.ToArray() | Should -Be 10.5, -20.5, 15, 0, -10
    }
}

Describe 'A file of format version 2' {
    BeforeAll {
        $path = Get-ProjectPath 'tests/Promises/series-v2.csv'
        $series = Import-RRSeries $path -WarningAction Ignore
    }

    It 'opens whole' {
        $series.ToArray() | Should -Be 800, 500, 1100, 800, 800, 800
        $series.Population | Should -Be 'Dog'
        ($series | Get-HrvTimeDomain -WarningAction Ignore).Notes | Should -BeLike '*The lead was loose, twice.*'
        $events = $series | Split-RRSeries -Marker -WarningAction Ignore
        $events.Event | Should -Be 'Rest, lying', 'Walk'
        $events.Beats | Should -Be 2, 3
        ($series | Select-RRSeries -From '2024-03-01 08:00:05').Beats | Should -Be 3
        ($series | Get-RRArtifact -MinInterval 600 -MaxInterval 1000 -WarningAction Ignore).Index | Should -Be 4
    }

    It 'is written again line for line' {
        $copy = Join-Path $TestDrive 'copy.csv'
        $series | Export-RRSeries $copy -WarningAction Ignore
        Get-Content $copy | Should -BeExactly (Get-Content $path)
    }
}

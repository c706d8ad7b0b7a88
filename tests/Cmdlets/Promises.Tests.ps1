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

    It 'keeps all of that when it is saved again' {
        $series | Export-RRSeries "$TestDrive/copy.csv"
        $copy = Import-RRSeries "$TestDrive/copy.csv" -WarningAction Ignore
        $copy | Measure-Hrv -Include TimeDomain -WarningAction Ignore | ConvertTo-Csv |
            Should -BeExactly ($series | Measure-Hrv -Include TimeDomain -WarningAction Ignore | ConvertTo-Csv)
        ($copy | Split-RRSeries -Marker -WarningAction Ignore).Beats | Should -Be 2, 3
        ($copy | Get-RRArtifact -MinInterval 600 -MaxInterval 1000).Index | Should -Be 4
    }
}

Describe 'A file of format version 3' {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        $path = Get-ProjectPath 'tests/Promises/series-v3.csv'
        $series = Import-RRSeries $path
    }

    It 'opens whole' {
        $series.ToArray() | Should -Be 800, 500, 1100, 800, 800
        $series.GetLabels() | Should -Be 'N', 'N', 'N', 'V', 'N'
        $series.StartTime, "$($series.StartTimeOfDay)" | Should -Be $null, '23:00:00'
        Assert-Near $series.CorrectedPercent (100 / 6) 1e-12
        $note = $series.GetNotes()[0]
        $note.Id, $note.Level, $note.Index, $note.Start, $note.End | Should -Be 'Noise', 'Warning', 'Rmssd', 2.5, 3.5
        $series.ImportNotes | Should -Be 'The lead was loose, twice.'
    }

    It 'is written again line for line' {
        $series | Export-RRSeries "$TestDrive/copy.csv"
        Get-Content "$TestDrive/copy.csv" | Should -BeExactly (Get-Content $path)
    }
}

Describe 'A saved signal' {
    It 'of version 1 opens whole' {
        $path = Get-ProjectPath 'tests/Promises/signal-v1.csv'
        $signal = Import-HrvSignal $path
        $signal.Channel, $signal.Signal, $signal.SampleRate | Should -Be 'ECG', 'Ecg', 50
        $signal.ToArray() | Should -Be ([double[]](Import-Csv $path).ECG)
    }

    It 'of version 2 opens whole, and is still a table for Import-Csv' {
        $path = Get-ProjectPath 'tests/Promises/signal-v2.csv'
        $signal = Import-HrvSignal $path -WarningAction Ignore
        $signal.Channel, $signal.Signal, $signal.Unit, $signal.SampleRate | Should -Be 'II', 'Ecg', 'mV', 250
        $signal.StartTime.ToString('s'), $signal.Population, $signal.GetTags().Subject |
            Should -Be '2024-03-01T08:00:00', 'Dog', 'Rex'
        "$($signal.ToArray())" | Should -Be '0 0.5 NaN -0.25 1'
        (Import-Csv $path).II | Should -Be '0', '0.5', '', '-0.25', '1'
    }
}

Describe 'A table of edits' {
    It 'of version 1 still applies' {
        $intervals = 1000, 1000, 2000, 1000, 400, 600, 1000, 1000, 1000, 1000, 1000, 1000, 1000
        $edited = ConvertTo-RRSeries $intervals -Name rest.txt -Tag @{ Subject = 'S1' } |
            Edit-RRSeries -Edit (Get-ProjectPath 'tests/Promises/edits-v1.csv') -WarningAction Ignore
        $edited.GetTimes() | Should -Be 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13
        $edited.GetLabels()[7] | Should -Be 'V'
    }

    It 'of version 2 still finds its recordings by their beats and by their waveform' {
        $series = ConvertTo-RRSeries (1000, 1000, 2000, 1000, 400, 600 + @(1000) * 7)
        $found = 0..4999 | ForEach-Object { [Math]::Max(0, 5 - [Math]::Abs($_ % 200 - 100)) } |
            Find-HeartBeat -SampleRate 250 -Signal Ecg -WarningAction Ignore
        $edited = $series, $found | Edit-RRSeries -Edit (Get-ProjectPath 'tests/Promises/edits-v2.csv')
        $edited[0].GetTimes() | Should -Be 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13
        $edited[1].GetLabels()[4] | Should -Be 'V'
    }
}

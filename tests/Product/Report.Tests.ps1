BeforeDiscovery {
    Import-Module "$PSScriptRoot/Browser.psm1"
    $skip = Test-BrowserMissing
}

AfterAll { Stop-Browser }

Describe 'A report in a real browser' -Skip:$skip {
    BeforeAll {
        $hostile = '<b>R&D</b></script>'
        $folder = Write-Study $TestDrive -Subjects 3
        $pattern = '(?<Subject>C\d)\.(?<State>pre|med)'
        $study = Import-RRSeries "$folder/*" -NamePattern $pattern -Tag @{ $hostile = $hostile }
        $options = @{ GroupBy = 'State'; PairBy = 'Subject'; Title = $hostile; WarningAction = 'SilentlyContinue' }
        $study | Select-RRSeries -MostStationary 900 | Export-HrvReport "$TestDrive/study.html" @options
        $page = Get-PageFinding "$TestDrive/study.html"
    }

    It 'draws every chart with no clipped or overlapping text' {
        $page.charts | Should -Be (8 + 6 * 19)
        $page.faults | Should -BeNullOrEmpty
        $page.repeatedIds, $page.overflows | Should -Be 0, $false
    }

    It 'needs nothing from outside, and keeps text as text' {
        $page.outside, $page.injected, $page.headings[0] | Should -Be 0, 0, $hostile
    }

    It 'sorts by a click, both ways' {
        $page.ascending.Count | Should -Be 6
        $page.ascending | Should -Be ($page.ascending | Sort-Object)
        $page.descending | Should -Be ($page.ascending | Sort-Object -Descending)
    }
}

Describe 'The report of a waveform in a real browser' -Skip:$skip {
    BeforeAll {
        $heart = New-RRSeries -Beats 300 -Ectopic 3 -Name 'Zoë, "rest" </script>'
        $found = $heart | New-HrvSignal | Find-HeartBeat
        $cleaned = $found | Repair-RRSeries
        $artifacts = @($found | Get-RRArtifact)
        $cleaned | Export-HrvReport "$TestDrive/ecg.html" -Exclude Nonlinearity
        $page = Get-PageFinding "$TestDrive/ecg.html"
    }

    It 'opens with the values and intervals of Get-HrvConfidence' {
        foreach ($expected in $cleaned | Get-HrvConfidence Rmssd, LfHf, AlphaC) {
            $cells = ($page.main | Where-Object index -EQ $expected.Index).cells
            $shown = @($cells[1]) + ($cells[2] -split ' to ')
            $exact = $expected.Value, $expected.Low, $expected.High
            foreach ($i in 0..2) {
                [double] $shown[$i] | Should -Be ([Math]::Round($exact[$i], $shown[$i].Split('.')[1].Length))
            }
        }
        $page.faults | Should -BeNullOrEmpty
        $page.outside, $page.repeatedIds | Should -Be 0, 0
    }

    It 'holds the editor, with the doubts that cleaning has mended' {
        Get-Text .undecided | Should -Be '3 of 3 undecided'
        $null = Get-Box .strip
        Send-Click '[data-command=accept]'
        $table = Import-Csv (Receive-Download { Send-Click '[data-command=download]' })
        $table.Name, $table.Action, [double] $table.Time |
            Should -Be $heart.Name, 'Label', ([Math]::Round($artifacts[0].Time, 4))
    }
}

Describe 'The report of a day in a real browser' -Skip:$skip {
    It 'has a clock, and sets 60 bpm by night against 80 by day' {
        $start = [datetime] '2026-03-01 18:20'
        $rows = for ($seconds = 0.0; $seconds -lt 17 * 3600; $seconds += $interval / 1000) {
            $clock = $start.AddSeconds($seconds)
            $interval = $(if ($clock.Hour -lt 6) { 1000 } else { 750 }) + [int] (20 * [Math]::Sin($seconds))
            $clock.AddMilliseconds($interval).ToString('o') + ",$interval"
        }
        [IO.File]::WriteAllLines("$TestDrive/day.csv", [string[]] (@('Time,RR') + $rows))
        Import-RRSeries "$TestDrive/day.csv" | Export-HrvReport "$TestDrive/day.html" -Include TimeDomain, Spectrum
        $page = Get-PageFinding "$TestDrive/day.html"
        $page.faults | Should -BeNullOrEmpty
        'Time of day', '00:00', '06:00' | Should -BeIn $page.ticks
        Assert-Near ([double] $page.dayAndNight[0].cells[2]) 80 0.1 'Day'
        Assert-Near ([double] $page.dayAndNight[1].cells[2]) 60 0.1 'Night'
        Assert-Near ([double] $page.hours.Where({ $_.cells[0] -eq '02:00, day 2' }).cells[2]) 60 0.1 'One hour'
        $page.dayAndNight[1].cells[1] | Should -Be (6 * 12)
        Get-Content "$TestDrive/day.html" -Raw | Should -Match 'over an hour of beats has no confidence intervals'
    }
}

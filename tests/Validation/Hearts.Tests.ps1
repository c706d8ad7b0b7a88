BeforeDiscovery { $hasRecords = Test-Path (Get-DataPath 'svdb') }

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type -Path "$PSScriptRoot/LabelledRecord.cs"
    $scoring = [HrvTools.Validation.LabelledRecord]

    function Get-Beat([HrvTools.RRSeries] $Series) {
        , $scoring::BeatsOf($Series.GetTimes(), $Series.ToArray(), $Series.GetGapIndices())
    }

    # Each row counts the true, the false and the missed.
    function Get-F1([object[]] $Rows) {
        $right, $wrong, $missed = foreach ($i in 0..2) { ($Rows.ForEach({ $_[$i] }) | Measure-Object -Sum).Sum }
        [Math]::Round(200 * $right / (2 * $right + $wrong + $missed), 2)
    }

    function Get-Match([double[]] $Truth, [double[]] $Found) {
        $right = $scoring::Matches($Truth, $Found, 0.15)
        , @($right, ($Found.Count - $right), ($Truth.Count - $right))
    }

    function Get-Record([string] $Pattern) { (Get-ChildItem (Get-DataPath $Pattern)).FullName -replace '\.\w+$' }
}

Describe 'Beats and labels from all leads' -Skip:(-not $hasRecords) {
    # The floors of the windows, and mitdb's, are near the measured values. They show no more than that those hold.
    It 'guard against regression in <Set>' -ForEach @(
        @{ Set = 'svdb'; Beats = 99.85; V = 90; S = 68; Windows = 55 }
        @{ Set = 'mitdb'; Beats = 99.8; V = 86; S = 43; Windows = 82 }
    ) {
        $rows = foreach ($path in Get-Record "$Set/*.atr") {
            $record, $series = $scoring::new("$path.atr"), (Find-HeartBeat "$path.dat")
            if ($Set -eq 'svdb') { $record.Refit((Import-HrvSignal "$path.dat" -Channel 1).ToArray()) }
            $clean = $series | Repair-RRSeries -Method Remove
            @{
                Beats   = , $record.Detection((Get-Beat $series), 0.15)
                V       = , $record.Labelling($series.GetTimes(), $series.GetLabels(), 'V')
                S       = , $record.Labelling($series.GetTimes(), $series.GetLabels(), 'S')
                Windows = @($record.Windows($clean.GetTimes(), $clean.ToArray(), $clean.GetGapIndices(), 0))
            }
        }
        $scores = @('Beats', 'V', 'S' | ForEach-Object { Get-F1 $rows.$_ })
        $scores += 100 * $rows.Windows.Where({ $_.IsRight }).Count / $rows.Windows.Count
        Write-Figure ("$Set`: beats {0}, V {1}, S {2}, windows {3:F1}" -f $scores)
        0..3 | ForEach-Object { $scores[$_] | Should -BeGreaterOrEqual ($Beats, $V, $S, $Windows)[$_] }
    }

    It 'are found in the strips of LUDB, in lead <_>' -ForEach 'ii', 'v1' {
        $lead = $_
        $f1 = Get-F1 @(foreach ($path in Get-Record "ludb/*.$lead") {
                # The first and the last beat of a strip were not marked.
                $truth = $scoring::new("$path.$lead").Times
                $found = Get-Beat (Find-HeartBeat "$path.dat" -Channel $lead)
                Get-Match $truth $found.Where({ $_ -gt $truth[0] - 0.15 -and $_ -lt $truth[-1] + 0.15 })
            })
        Write-Figure "LUDB, lead $lead`: F1 $f1"
        $f1 | Should -BeGreaterOrEqual 99.3
    }

    It 'are normal beside the tall P waves of bidmc03' {
        $series = Find-HeartBeat (Get-DataPath 'bidmc/bidmc03.dat')
        @($series.GetLabels() -eq 'N').Count | Should -BeGreaterThan (0.9 * $series.Beats)
    }

    It 'make no sawtooth of the wandering baseline in record 108' {
        $series = Find-HeartBeat (Get-DataPath 'mitdb/108.dat') -Channel MLII | Repair-RRSeries
        ($series | Select-RRSeries -Start 817 -End 828 | Get-HrvTimeDomain).Rmssd | Should -BeLessThan 60
    }
}

Describe "A file's labels" -Skip:(-not $hasRecords) {
    It 'give the indices of its normal intervals' {
        $removed = Repair-RRSeries (Get-DataPath 'labelled/14046.atr') -Method Remove | Get-HrvTimeDomain
        Assert-Near $removed.Rmssd 22.42 1.1
        $filled = Repair-RRSeries (Get-DataPath 'labelled/14134.atr') | Get-HrvTimeDomain
        Assert-Near $filled.DecelerationCapacity 8.69 0.9
        Assert-Near $filled.Pas 16.3 3
    }
}

Describe 'Pulse waves and breathing' -Skip:(-not $hasRecords) {
    It "match the ECG's beats in BIDMC" {
        $f1 = Get-F1 @(foreach ($path in Get-Record 'bidmc/*.dat') {
                $ecg, $pulses = 'II', 'PLETH' | ForEach-Object { Get-Beat (Find-HeartBeat "$path.dat" -Channel $_) }
                $delays = $pulses.Where({ $_ -gt $ecg[1] }).ForEach({
                        $_ - $ecg[(-bnot [Array]::BinarySearch($ecg, $_ - 0.05)) - 1]
                    }) | Sort-Object
                Get-Match $ecg $pulses.ForEach({ $_ - $delays[$delays.Count / 2] })
            })
        Write-Figure "BIDMC pulses: F1 $f1"
        $f1 | Should -BeGreaterOrEqual 98.9 -Because 'the measured score guards against regression'
    }

    It "give a wristband's own RMSSD within 20%" {
        $path = Get-DataPath 'labs/empatica-e4-session.zip'
        $own, $found = (Import-RRSeries $path), (Find-HeartBeat $path | Repair-RRSeries) | Get-HrvTimeDomain
        Write-Figure ('Wrist: RMSSD {0:F1} against {1:F1}' -f $found.Rmssd, $own.Rmssd)
        Assert-Near ($found.Rmssd / $own.Rmssd) 1 0.2
    }

    It 'give the breathing of BIDMC within two a minute, in 25 records with the belt and 23 without' {
        $right = foreach ($truth in Import-Csv (Get-DataPath 'bidmc/breathing.csv')) {
            $signal = Import-HrvSignal (Get-DataPath "bidmc/$($truth.record).dat")
            ($signal | Find-HeartBeat), (Find-HeartBeat $signal.ToArray() -SampleRate 125) | Get-HrvBreathing |
                Where-Object { [Math]::Abs($_.BreathingRate - $truth.breaths_a_minute) -le 2 }
        }
        $with, $without = $right.Where({ $_.Source -eq 'Belt' }, 'Split')
        Write-Figure "BIDMC breathing: $($with.Count) with the belt, $($without.Count) without"
        $with.Count | Should -BeGreaterOrEqual 25
        $without.Count | Should -BeGreaterOrEqual 23
    }
}

Describe 'Slow breathing' {
    It 'is found in nine of ten made series' {
        $right = 1..200 | Where-Object {
            $rate = 4 + $_ % 5
            [Math]::Abs((New-RRSeries -BreathingRate $rate -Seed $_ | Get-HrvBreathing).BreathingRate - $rate) -le 1.1
        }
        Write-Figure "Slow breathing: $($right.Count) of 200"
        $right.Count | Should -BeGreaterOrEqual 180
    }
}

Describe 'The Atrial Fibrillation Database' -Skip:(-not $hasRecords) {
    It 'has 95% of its fibrillation found and 99% of its normal beats spared' {
        $all, $flagged = @{}, @{}
        foreach ($path in Get-Record 'afdb/*.qrs') {
            $beats, $changes = $scoring::new("$path.qrs"), $scoring::new("$path.atr").RhythmChanges
            $stretches = ConvertTo-RRSeries $beats.Intervals | Get-IrregularRhythm
            $times = $beats.Times.ToArray()
            $starts = @($changes | ForEach-Object { $scoring::Nearest($times, $_.Item1) }) + ($times.Count - 1)
            for ($k = 0; $k -lt $changes.Count; $k++) {
                $all[$changes[$k].Item2] += $starts[$k + 1] - $starts[$k]
                foreach ($one in $stretches) {
                    $end = [Math]::Min($starts[$k + 1], $one.Index + $one.Beats)
                    $flagged[$changes[$k].Item2] += [Math]::Max(0, $end - [Math]::Max($starts[$k], $one.Index))
                }
            }
        }
        $found, $spared = (100 * $flagged['(AFIB'] / $all['(AFIB']), (100 - 100 * $flagged['(N'] / $all['(N'])
        Write-Figure ('Fibrillation: {0:F1}% found, {1:F1}% spared' -f $found, $spared)
        $found | Should -BeGreaterOrEqual 95
        $spared | Should -BeGreaterOrEqual 99
    }
}

BeforeDiscovery {
    $hasRecords = (Test-Path (Get-DataPath 'mitdb/201.atr')) -and (Test-Path (Get-DataPath 'labelled'))
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type -Path "$PSScriptRoot/LabelledRecord.cs"
    function Read-Record([string] $Path) { [HrvTools.Validation.LabelledRecord]::new($Path) }
    function Get-FlaggedPercent([string] $Path) {
        $stretches = ConvertTo-RRSeries (Read-Record (Get-DataPath $Path)).Intervals | Get-IrregularRhythm
        $percent = [double]($stretches | Measure-Object Percent -Sum).Sum
        Write-Figure ("$Path`: {0:F2}% irregular" -f $percent)
        $percent
    }
}

Describe 'Get-IrregularRhythm' -Skip:(-not $hasRecords) {
    BeforeAll { $records = Get-ChildItem (Get-DataPath 'mitdb') -Filter *.atr | ForEach-Object { Read-Record $_ } }

    It 'finds 90% of the beats labelled as fibrillation and spares 95% of the others' {
        $all, $flagged = @{}, @{}
        foreach ($record in $records) {
            foreach ($rhythm in $record.Rhythms.GetRange(1, $record.Rhythms.Count - 1)) { $all[$rhythm]++ }
            foreach ($stretch in ConvertTo-RRSeries $record.Intervals | Get-IrregularRhythm) {
                foreach ($rhythm in $record.Rhythms.GetRange($stretch.Index + 1, $stretch.Beats)) {
                    $flagged[$rhythm]++
                }
            }
        }
        $others = ($all.Values | Measure-Object -Sum).Sum - $all['(AFIB']
        $falseAlarms = ($flagged.Values | Measure-Object -Sum).Sum - $flagged['(AFIB']
        $found = 100 * $flagged['(AFIB'] / $all['(AFIB']
        $spared = 100 - 100 * $falseAlarms / $others
        Write-Figure ('Fibrillation: found {0:F1}% of {1}, spared {2:F1}%' -f $found, $all['(AFIB'], $spared)
        $all.Keys | Sort-Object | ForEach-Object { Write-Figure "$_`: flagged $([int]$flagged[$_]) of $($all[$_])" }
        $found | Should -BeGreaterOrEqual 90
        $spared | Should -BeGreaterOrEqual 95
        $flagged['(B'] / $all['(B'] | Should -BeLessOrEqual 0.05
    }

    It 'judges pieces of 90 intervals, each as a recording of its own' {
        $pieces = foreach ($record in $records) {
            $intervals = $record.Intervals
            for ($start = 0; $start + 90 -le $intervals.Count; $start += 90) {
                [pscustomobject]@{
                    Labelled = $record.Rhythms.GetRange($start + 1, 90).Where({ $_ -eq '(AFIB' }).Count
                    Flagged  = [bool](ConvertTo-RRSeries $intervals[$start..($start + 89)] | Get-IrregularRhythm)
                }
            }
        }
        $within, $outside = $pieces.Where({ $_.Labelled -eq 90 }), $pieces.Where({ $_.Labelled -eq 0 })
        $found, $falseAlarms = $within.Where({ $_.Flagged }).Count, $outside.Where({ $_.Flagged }).Count
        Write-Figure "Pieces: found $found of $($within.Count), flagged $falseAlarms of $($outside.Count) others"
        $found | Should -BeGreaterOrEqual 17 -Because 'the measured score guards against regression'
        $falseAlarms / $outside.Count | Should -BeLessOrEqual 0.05
    }

    It 'flags under 0.5% of the healthy day <_>' -ForEach @(
        'labelled/16272.atr', 'labelled/17453.atr', 'formats/wfdb-nsr2db/nsr001.ecg'
    ) {
        Get-FlaggedPercent $_ | Should -BeLessThan 0.5
    }

    It 'spares 95% of the heavy ectopy in <_>' -ForEach '14046', '14134', '14172' {
        Get-FlaggedPercent "labelled/$_.atr" | Should -BeLessThan 5
    }

    It 'flags nothing in meditation, paced breathing or sleep' {
        $all = Get-ChildItem (Get-DataPath 'meditation') -Recurse -File | Import-RRSeries
        $all.Count | Should -Be 58
        $all | Get-IrregularRhythm | Should -BeNullOrEmpty
    }
}

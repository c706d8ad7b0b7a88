BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $random = [Random]::new(1)
    $steady = 1..300 | ForEach-Object { 1000 + 30 * [Math]::Sin($_ * [Math]::PI / 5) }
    $erratic = 1..400 | ForEach-Object { 400 + 250 * ($random.NextDouble() + $random.NextDouble()) }
    $series = ConvertTo-RRSeries ($steady + $erratic + $steady) -Tag @{ Subject = 'A' }
}

Describe 'Get-IrregularRhythm' {
    It 'gives one row a stretch, with the name, the tags and its times' {
        $rows = @($series | Get-IrregularRhythm)
        $rows.Count | Should -Be 1
        $rows[0].PSObject.Properties.Name[0, 1] | Should -Be 'Name', 'Subject'
        $before = $series.ToArray() | Select-Object -First $rows[0].Index | Measure-Object -Sum
        $within = $series.ToArray() | Select-Object -Skip $rows[0].Index -First $rows[0].Beats | Measure-Object -Sum
        [Math]::Abs($rows[0].Start - $before.Sum / 1000) | Should -BeLessThan 1e-6
        [Math]::Abs($rows[0].End - $rows[0].Start - $within.Sum / 1000) | Should -BeLessThan 1e-6
        $rows | Out-String -Width 80 | Should -Match 'Start +End +Beats +Percent +MeanRR'
    }

    It 'gives times that select the same intervals' {
        $row = $series | Get-IrregularRhythm
        ($series | Select-RRSeries -Start $row.Start -End $row.End).Beats | Should -Be $row.Beats
    }

    It 'says when a series is too short to judge' {
        ConvertTo-RRSeries $erratic[0..20] | Get-IrregularRhythm -WarningVariable said | Should -BeNullOrEmpty
        "$said" | Should -Match 'too short to judge'
    }

    It 'refuses a signal' {
        { ConvertTo-RRSeries $erratic -Unit None | Get-IrregularRhythm -ErrorAction Stop } |
            Should -Throw -ErrorId 'NotIntervals*'
    }
}

Describe 'An irregular stretch' {
    It 'becomes a gap with Select-RRSeries -Regular' {
        $regular = $series | Select-RRSeries -Regular
        $regular.Beats | Should -Be (1000 - ($series | Get-IrregularRhythm).Beats)
        $regular.Gaps | Should -Be 1
        $regular.Steps | Should -Match 'regular rhythm'
        ($regular | Get-HrvTimeDomain).Notes | Should -Not -Match 'fibrillation'
    }

    It 'is noted by <_>' -ForEach 'Get-HrvTimeDomain', 'Get-HrvSpectrum', 'Get-Dfa', 'Measure-Hrv' {
        ($series | & $_).Notes | Should -Match 'looks like fibrillation.*not a diagnosis'
    }

    It 'is noted in a short window from within it, and not in one from before it' {
        ($series | Select-RRSeries -Start 400 -Duration 15 | Get-HrvTimeDomain).Notes | Should -Match 'fibrillation'
        ($series | Select-RRSeries -Duration 200 | Get-HrvTimeDomain).Notes | Should -Not -Match 'fibrillation'
    }
}

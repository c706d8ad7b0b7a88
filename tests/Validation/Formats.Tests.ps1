BeforeDiscovery {
    $hasSamples = Test-Path (Get-DataPath 'formats/expected.tsv')
    if (-not $hasSamples) {
        Write-Warning 'The checks on device files are skipped: -DataPath has no formats/expected.tsv.'
    }
    $samples = if ($hasSamples) {
        Import-Csv (Get-DataPath 'formats/expected.tsv') -Delimiter "`t" |
            Where-Object file -NotIn 'fit/no-hrv-chained.fit', 'wfdb-other/e002a.atr' |
            ForEach-Object { @{ Row = $_; File = $_.file } }
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    function Import-Sample([string] $Name) { Import-RRSeries (Get-DataPath "formats/$Name") -ErrorAction Stop }
}

Describe 'Real files' -Skip:(-not $hasSamples) {
    It '<File> gives its true values, or is refused' -ForEach $samples -AllowNullOrEmptyForEach {
        if ($Row.intervals -eq 0) { return { Import-Sample $File } | Should -Throw -ErrorId 'NoIntervals,*' }
        $series, $firstThree = (Import-Sample $File), (-split $Row.first_three_ms)
        $series.Beats | Should -Be $Row.intervals
        Assert-Near $series.MeanRR $Row.mean_ms 1e-4 'The mean'
        0..2 | ForEach-Object { Assert-Near $series.ToArray()[$_] $firstThree[$_] 0.006 "Interval $_" }
        $hasHoles = $File -in 'wfdb-nsr2db/nsr001.ecg', 'wfdb-other/03700181.gqrsh'
        $indices = 'N-N mean ([\d.]+), SD ([\d.]+), RMSSD over adjacent N-N pairs ([\d.]+)'
        if (-not $hasHoles -and $Row.notes -match $indices) {
            $normal = $series | Select-RRSeries -NormalLabel N | Get-HrvTimeDomain
            $normal.Beats | Should -Be $Row.nn_intervals
            1..3 | ForEach-Object {
                Assert-Near ($normal.MeanRR, $normal.Sdnn, $normal.Rmssd)[$_ - 1] $Matches[$_] 1e-4 'An N-N index'
            }
        }
    }

    It '-Normal leaves out the hole of 2,438 ms in 03700181, and few others' {
        $normal = Import-Sample 'wfdb-other/03700181.gqrsh' | Select-RRSeries -Normal
        $normal.ToArray() | Should -Not -Contain 2438
        $normal.Beats | Should -BeGreaterThan (0.99 * 1149)
    }

    It '-Normal leaves out the three longest N-N intervals of nsr001, and no other' {
        $series = Import-Sample 'wfdb-nsr2db/nsr001.ecg'
        $values, $labels = $series.ToArray(), $series.GetLabels()
        [double[]] $plain = for ($i = 0; $i -lt $values.Count; $i++) {
            if ($labels[$i] -ceq 'N' -and ($i -eq 0 -or $labels[$i - 1] -ceq 'N')) { $values[$i] }
        }
        [Array]::Sort($plain)
        $normal = $series | Select-RRSeries -NormalLabel N
        $plain.Count, $normal.Beats | Should -Be 106298, 106295
        $mean = [Linq.Enumerable]::Average([double[]] $plain[0..106294])
        Assert-Near $normal.MeanRR $mean 1e-6 'The mean'
    }

    It 'each of the 614 artefact marks of e002a stands in a hole, which is a gap' {
        $series = Import-Sample 'wfdb-other/e002a.atr'
        $series.Beats | Should -Be (118041 - 614)
        Assert-Near $series.Duration.TotalSeconds 87876.180 0.001 'The duration'
    }

    It 'stored beats are read where there are no hrv messages' {
        $series = Import-Sample 'fit/no-hrv-chained.fit'
        $series.ToArray()[0..2] | ForEach-Object { [Math]::Round($_) } | Should -Be 854, 813, 771
        # Of its 11,292 times, the last six only pad the last message.
        $series.Beats | Should -Be 11285
    }

    It 'gaps, labels and clocks are kept' {
        $row = Import-Sample 'empatica-e4/b_IBI.csv' | Get-HrvTimeDomain
        $row.Gaps, [Math]::Round($row.Rmssd, 3), (Import-Sample 'apple-health/record-fr.xml').Gaps |
            Should -Be 109, 31.647, 6
        (Import-Sample 'wfdb-mitdb/111' | Select-RRSeries -Normal).Beats | Should -Be 2121
        (Import-Sample 'fit/fenix5-run.fit').ImportNotes | Should -BeLike '*75 s*57 s*'
    }

    It "Kubios's values are met" {
        $series = Import-Sample 'kubios/rest-nodetrend-rr.txt'
        $row, $dfa = ($series | Measure-Hrv), ($series | Get-Dfa -ShortRange 4, 12 -LongRange 13, 64)
        (@{
            MeanRR = 707.5437
            Sdnn   = 92.7945
            MeanHR = 84.8004
            MinHR  = 51.9031
            MaxHR  = 111.3173
            ApEn   = 0.8479
            SampEn = 0.7370
        }).GetEnumerator() | ForEach-Object { Assert-Near $row.($_.Key) $_.Value 5e-5 $_.Key }
        (@{ Rmssd = 56.8586; Sd1 = 40.2534; Sd2 = 124.9836 }).GetEnumerator() |
            ForEach-Object { Assert-Near $row.($_.Key) $_.Value 0.002 $_.Key }
        Assert-Near $dfa.DfaAlpha1 1.3137 5e-5 DfaAlpha1
        Assert-Near $dfa.DfaAlpha2 0.8112 5e-5 DfaAlpha2
        Assert-Near ($row.Lf / 5673) 1 0.04 LF
        Assert-Near ($row.Hf / 1874) 1 0.04 HF
    }

    It "a day's report is under 2 MB, and legible" {
        Import-Sample 'wfdb-nsr2db/nsr001' | Export-HrvReport "$TestDrive/day.html"
        Write-Figure "The report of nsr001 has $([int]((Get-Item "$TestDrive/day.html").Length / 1000)) kB"
        (Get-Item "$TestDrive/day.html").Length | Should -BeLessThan 2e6
        Import-Module (Get-ProjectPath tests/Product/Browser.psm1)
        $faults = try { if (Find-Browser) { (Get-PageFinding "$TestDrive/day.html").faults } } finally { Stop-Browser }
        $faults | Should -BeNullOrEmpty
    }
}

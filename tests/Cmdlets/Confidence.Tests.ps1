BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 360
}

Describe 'Get-HrvConfidence' {
    It 'encloses the value that Measure-Hrv gives' {
        $measured = $series | Measure-Hrv -Exclude Nonlinearity
        $rows = $series | Get-HrvConfidence
        $rows.Count | Should -Be 12
        foreach ($row in $rows) {
            $row.Value | Should -Be $measured.($row.Index)
            $row.Low | Should -BeLessThan $row.Value
            $row.High | Should -BeGreaterThan $row.Value
        }
    }

    It 'gives the mean of a correlated series about the width that theory does' {
        $random, $deviation = [Random]::new(1), 0
        $intervals = 1..8000 | ForEach-Object {
            $deviation = 0.8 * $deviation + 60 * ($random.NextDouble() - 0.5)
            800 + $deviation
        }
        $row = $intervals | Get-HrvConfidence MeanRR
        $standardError = 60 / [Math]::Sqrt(12) / (1 - 0.8) / [Math]::Sqrt(8000)
        Assert-Near (($row.High - $row.Low) / (2 * 1.96 * $standardError)) 1 0.3 'The width over the theoretical one'
    }

    It 'keeps the settings of a piped result, unless it has its own' {
        $narrow = @{ Spectrum = @{ HfBand = 0.3, 0.4 } }
        $spectrum = $series | Get-HrvSpectrum -HfBand 0.3, 0.4
        $expected = $series | Get-HrvConfidence Hf -Setting $narrow
        $expected.Value | Should -Be $spectrum.Hf
        ($spectrum | Get-HrvConfidence Hf).Low | Should -Be $expected.Low
        ($series | Measure-Hrv -Include Spectrum -Setting $narrow | Get-HrvConfidence Hf).Low | Should -Be $expected.Low
        ($spectrum | Get-HrvConfidence Hf -Setting @{ Spectrum = @{ HfBand = 0.15, 0.4 } }).Value |
            Should -Be ($series | Get-HrvSpectrum).Hf
    }

    It 'follows its seed and its level, and not the threads' {
        $usual = $series | Get-HrvConfidence rmssd
        ($series | Get-HrvConfidence Rmssd -ThrottleLimit 1).Low | Should -Be $usual.Low
        ($series | Get-HrvConfidence Rmssd -Seed 2).Low | Should -Not -Be $usual.Low
        ($series | Get-HrvConfidence Rmssd -ConfidenceLevel 0.8).Low | Should -BeGreaterThan $usual.Low
    }

    It 'gives <Index> of <Beats> beats no interval, and says why' -ForEach @(
        @{ Index = 'MaxHR'; Beats = 360; Reason = '*not known to cover*' }
        @{ Index = 'Rmssd'; Beats = 50; Reason = '*takes 100 intervals*' }
    ) {
        $row = New-RRSeries -Beats $Beats | Get-HrvConfidence $Index
        $row.Value | Should -BeGreaterThan 0
        $row.Low | Should -BeNullOrEmpty
        "$($row.GetNotes())" | Should -BeLike $Reason
    }

    It 'gives a constant series no interval of width zero' {
        (, 800 * 300 | Get-HrvConfidence MeanRR).Low | Should -BeNullOrEmpty
    }

    It 'refuses an unknown index and a level in percent' {
        { $series | Get-HrvConfidence Rmsd } | Should -Throw "*'Rmsd' is no index*"
        { $series | Get-HrvConfidence -ConfidenceLevel 95 } | Should -Throw '*0.95*'
    }
}

Describe 'Get-HrvConfidence on a very long series' {
    It 'refuses at its stated limit' {
        { New-RRSeries -Beats 250001 | Get-HrvConfidence Rmssd -ErrorAction Stop } |
            Should -Throw '*250000*Select-RRSeries*' -ErrorId 'LimitExceeded,*'
    }
}

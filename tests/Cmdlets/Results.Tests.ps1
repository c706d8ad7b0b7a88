BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 900
}

Describe 'Measure-Hrv' {
    It 'has the same columns for half a minute and for hours' {
        $short, $long = (New-RRSeries -Beats 37), (New-RRSeries -Beats 26000) | Measure-Hrv -Exclude Nonlinearity
        $short.PSObject.Properties.Name | Should -Be $long.PSObject.Properties.Name
        $short.AlphaC, $short.Lf, $short.Ardi, $short.Ulf | Should -Be $null, $null, $null, $null
        $short.Rmssd, $long.AlphaC, $long.Lf, $long.Ardi, $long.Ulf | Should -BeOfType double
        "$($short.GetNotes())" | Should -BeLike '*No Lf*No AlphaC*'
    }

    It 'equals the single cmdlets' {
        $row = $series | Measure-Hrv
        foreach ($command in 'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi', 'Get-HrvTimeDomain',
            'Get-HrvSpectrum', 'Get-HrvPoincare', 'Get-HrvEntropy', 'Get-Dfa') {
            $index = ($series | & $command).PSObject.Properties | Select-Object -Skip 1 -First 1
            $row.($index.Name) | Should -Be $index.Value
        }
    }

    It 'picks groups' {
        $picked = $series | Measure-Hrv -Include Poincare, Dfa -Exclude Dfa
        $picked.PSObject.Properties.Name -match '^(Sd1|DfaAlpha1|Rmssd)$' | Should -Be 'Sd1'
    }
}

Describe 'Settings' {
    It 'reach the analysis and stand in its row' {
        $row = $series | Get-Mfdfa -Q -2, 0, 2 -Order 2 -MinScale 10 -MaxScale 40 -ScaleCount 3
        ($row | Get-HrvCurve -Curve Fluctuation | Where-Object Line -EQ 'q=2').X | Should -Be 10, 20, 40
        $row.Q, $row.Order | Should -Be 'from -2 to 2 by 2', 2
        $row = $series | Test-Nonlinearity -Dimension 2 -Lag 3 -Span 2 -Surrogates 19 -Seed 9
        $row.Dimension, $row.Lag, $row.Span, $row.Seed, ($row.DvvPValue * 20 % 1) | Should -Be 2, 3, 2, 9, 0
        ($series | Get-Ardi -SegmentLength 100 -MaxOrder 5 -Threshold 1) | ForEach-Object { $_.Segments, $_.Ardi } |
            Should -Be 9, 1
        ($series | Get-HrvSpectrum -Method Lomb -LfBand 0.04, 0.3 -HfBand 0.3, 0.45).LfPeak | Should -BeGreaterThan 0.04
        ($series | Get-HrvSpectrum -NoSplineCorrection).Hf | Should -BeLessThan ($series | Get-HrvSpectrum).Hf
        ($series | Get-HrvEntropy -Tolerance 0.5).SampEn | Should -BeLessThan ($series | Get-HrvEntropy).SampEn
    }

    It 'give only a Boolean with -Quiet' { New-RRSeries Henon 500 | Test-Nonlinearity -Quiet | Should -BeExactly $true }
}

Describe 'Get-HrvCurve' {
    It 'gives every kind of curve' {
        Write-Turbulence "$TestDrive/holter.csv"
        (($series | Select-RRSeries -MostStationary 800), (Import-RRSeries "$TestDrive/holter.csv") |
            Measure-Hrv -Include ([enum]::GetNames([HrvTools.HrvGroup])) |
            Get-HrvCurve -Curve ([enum]::GetNames([HrvTools.CurveKind]))).Curve | Sort-Object -Unique |
            Should -Be ([enum]::GetNames([HrvTools.CurveKind]) -ne 'LongTermSpectrum')
    }

    It 'names the curves that a result has' {
        { $series | Get-AlphaC | Get-HrvCurve -Curve Hq -ErrorAction Stop } |
            Should -Throw '*Sdfdinn*' -ErrorId 'CurveNotFound,*'
    }
}

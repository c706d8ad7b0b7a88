BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 1500 -Ectopic 4 -Tag @{ Subject = 'A' }
    $seconds = ConvertTo-RRSeries (@(1000) * 100)
}

Describe 'Every step' {
    It 'keeps the tags, extends Steps and can be analysed: <_>' -ForEach @(
        'Select-RRSeries -First 900 -Skip 5', 'Select-RRSeries -Start 60 -Duration 00:10:00',
        'Select-RRSeries -MostStationary 500', 'Select-RRSeries -Normal', 'Split-RRSeries -Beats 1400'
        'Convert-RRSeries -Difference', 'Convert-RRSeries -Differintegrate -0.3', 'Convert-RRSeries -HeartRate',
        'Convert-RRSeries -Detrend', 'New-RRSurrogate', 'Repair-RRSeries'
    ) {
        $row = & ([scriptblock]::Create("`$series | $_")) | Measure-Hrv -Exclude Nonlinearity
        $row.Subject | Should -Be 'A'
        $row.Steps | Should -BeLike "$($series.Steps); ?*"
        $row.AlphaC, $row.H2, $row.Ardi, $row.DfaAlpha1, $row.SampEn | Should -BeOfType double
    }
}

Describe 'Select-RRSeries' {
    It 'takes beats by position' {
        ($series | Select-RRSeries -Skip 2 -First 3).ToArray() | Should -Be $series.ToArray()[2..4]
        ($series | Select-RRSeries -Last 2).ToArray() | Should -Be $series.ToArray()[-2, -1]
        ($series | Select-RRSeries -Last 2 -Skip 1).ToArray() | Should -Be $series.ToArray()[-3, -2]
    }

    It 'reads <_> as a minute' -ForEach @(60, '00:01:00', [timespan]::FromMinutes(1)) {
        ($seconds | Select-RRSeries -Duration $_).Beats | Should -Be 60
    }

    It 'refuses 05:00, which could be hours or minutes' {
        { $seconds | Select-RRSeries -Duration '05:00' } |
            Should -Throw -ErrorId 'ParameterArgumentTransformationError,*'
    }

    It 'keeps normal intervals and marks the gaps' {
        $normal = $series | Select-RRSeries -Normal
        $normal.Beats, $normal.Gaps, ($series | Select-RRSeries -NormalLabel N, V).Beats | Should -Be 1492, 4, 1500
    }

    It 'refuses what is not there' {
        { $seconds | Select-RRSeries -Start 200 -ErrorAction Stop } | Should -Throw -ErrorId 'EmptySelection,*'
        { $seconds | Select-RRSeries -MostStationary 200 -ErrorAction Stop } | Should -Throw -ErrorId 'TooShort,*'
    }
}

Describe 'Split-RRSeries' {
    It 'tags overlapping windows' {
        $seconds | Split-RRSeries -Duration 60 -Step 00:00:20 |
            ForEach-Object { "$($_.Window) $($_.WindowStart) $($_.Beats)" } | Should -Be '1 0 60', '2 20 60', '3 40 60'
    }

    It 'takes a selection for as long as was asked, and tells nested windows apart' {
        ($series | Select-RRSeries -Start 7 -Duration 600 | Split-RRSeries -Duration 300).Count | Should -Be 2
        ($series | Split-RRSeries -Duration 100 | Get-HrvSpectrum).Lf | Should -BeOfType double
        $series | Split-RRSeries -Duration 500 | Split-RRSeries -Duration 250 |
            ForEach-Object { "$($_.ParentWindow).$($_.Window) $($_.WindowStart)" } |
            Should -Be '1.1 0', '1.2 250', '2.1 500', '2.2 750'
    }

    It 'sums up the warnings of a running analysis' {
        $run = New-RRSeries -Missed 1 -Name Walk | Split-RRSeries -Duration 00:02:00 -Step 00:00:05 |
            Get-Dfa -WarningAction Continue 3>&1 | Split-Stream
        $run.Output.Count | Should -Be 137
        $run.Warnings.Count | Should -Be 2
        $run.Warnings[0] | Should -Match '^Walk, Window \d+: 1 of \d+ intervals lie far'
        $run.Warnings[1] | Should -BeLike "*Repair-RRSeries. ($(@($run.Output.Notes -ne '').Count) parts of the*"
    }
}

Describe 'Convert-RRSeries' {
    It 'gives no heart rate from differences' {
        $row = $series | Convert-RRSeries -Difference | Get-HrvTimeDomain
        $row.MeanHR, $row.MinHR, $row.StressIndex | Should -Be $null, $null, $null
        { $series | Convert-RRSeries -Difference | Convert-RRSeries -HeartRate -ErrorAction Stop } |
            Should -Throw -ErrorId 'NotIntervals,*'
    }
}

Describe 'New-RRSeries and New-RRSurrogate' {
    It 'repeat with a seed and vary without: <_>' -ForEach @(
        'Heart', 'Fgn', 'Fbm', 'Arfima', 'Henon', 'Logistic', 'PowerLaw'
    ) {
        $a, $b, $c = 3, 3, 4 |
            ForEach-Object -Begin { $model = $_ } -Process { (New-RRSeries $model 50 -Seed $_).ToArray() -join ' ' }
        $a | Should -Be $b
        $a | Should -Not -Be $c
    }

    It 'number the surrogates, whose first does not depend on the count' {
        $three = $series | New-RRSurrogate -Count 3
        $three.Surrogate | Should -Be 1, 2, 3
        $three[0].ToArray() -join ' ' | Should -Be (($series | New-RRSurrogate).ToArray() -join ' ')
    }
}

Describe 'Get-RRArtifact and Repair-RRSeries' {
    It 'find what was planted' {
        (New-RRSeries -Ectopic 3 -Missed 2 -Extra 1 | Get-RRArtifact).Kind | Sort-Object |
            Should -Be 'Ectopic', 'Ectopic', 'Ectopic', 'Missed', 'Missed', 'Extra'
    }

    It 'show the share corrected in every later result, and warn above 5%' {
        $row = New-RRSeries -Ectopic 30 | Repair-RRSeries | Convert-RRSeries -Detrend | Get-HrvPoincare
        $row.CorrectedPercent | Should -Be 6
        $row.Notes | Should -BeLike '6.0% of the intervals were corrected*'
    }
}

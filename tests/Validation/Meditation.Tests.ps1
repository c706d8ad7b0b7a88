# Expected values are those of tests/Benchmarks/baseline.py, the methods in plain NumPy.
BeforeDiscovery {
    $baseline = Import-Csv "$PSScriptRoot/meditation-baseline.csv" | ForEach-Object { @{ Row = $_; File = $_.Name } }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $folder = if (Test-Path (Get-DataPath 'meditation')) { Get-DataPath 'meditation' } else { Get-DataPath '.' }
    $all = Get-ChildItem -LiteralPath $folder -Recurse -File |
        Import-RRSeries -NamePattern '(?<Group>\w+)/(?<Subject>[A-Z]\d+)(\.(?<State>pre|med))?$'
    $chi, $yoga = $all.Where({ $_.Group -eq 'chi' }), $all.Where({ $_.Group -eq 'yoga' })
    $paired = @{ GroupBy = 'State'; PairBy = 'Subject'; Baseline = 'pre' }
    function Assert-Rounded([object[]] $Actual, [double[]] $Expected, [int] $Digits) {
        $Actual | ForEach-Object { [Math]::Round($_, $Digits) } | Should -Be $Expected
    }
}

Describe 'All 58 recordings' {
    It 'give a clean table with <_>' -ForEach 'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi' {
        # These files have no clock.
        $lines = Get-ChildItem -LiteralPath $folder -Recurse -File | & $_ -ErrorAction Stop |
            Select-Object * -ExcludeProperty *StartTime* | ConvertTo-Csv
        $lines.Count | Should -Be 59
        $lines -match 'NaN|System\.|,,' | Should -BeNullOrEmpty
    }
}

Describe 'The NumPy baseline' {
    It 'is met for <File>' -ForEach $baseline {
        $series = $all | Where-Object Name -EQ $File
        $ours = $series | Measure-Hrv -Include AlphaC, Mfdfa
        $series.Beats | Should -Be $Row.Beats
        Assert-Near $series.MeanRR $Row.MeanRR 1e-5 MeanRR
        'AlphaC', 'SdfdinnMin', 'MonofractalMisfit' | ForEach-Object { Assert-Near $ours.$_ $Row.$_ 1e-5 $_ }
        'H2', 'HolderPeak', 'HolderWidth' | ForEach-Object { Assert-Near $ours.$_ $Row.$_ 1e-6 $_ }
        $peak = ($series | Convert-RRSeries -Difference | Get-Mfdfa -MinScale 10 -MaxScale 30).HolderPeak
        Assert-Near $peak $Row.DifferenceHolderPeak10To30 1e-6 'The peak of the differences'
        $dvv = $series | Select-RRSeries -First 2000 | Test-Nonlinearity -Surrogates 1 -SignificanceLevel 0.5
        'MinTargetVariance', 'RobustTargetVariance' | ForEach-Object { Assert-Near $dvv.$_ $Row."First2000$_" 1e-6 $_ }
        if ($Row.WindowStartIndex) {
            $window = $series | Select-RRSeries -MostStationary 1000
            $window.Steps | Should -BeLike "*from index $($Row.WindowStartIndex) *"
            $leastKpss = ($window | Get-HrvCurve -Curve Kpss | Measure-Object Y -Minimum).Minimum
            Assert-Near $leastKpss $Row.WindowKpss 1e-6 KPSS
            Assert-Near ($window | Get-AlphaC).AlphaC $Row.WindowAlphaC 1e-5 "The window's AlphaC"
        }
    }

    It 'has the same ARDI order in 98% of segments' {
        $same = foreach ($row in Import-Csv "$PSScriptRoot/meditation-baseline.csv") {
            $ours = ($all | Where-Object Name -EQ $row.Name | Get-Ardi | Get-HrvCurve).Y
            $theirs = -split $row.ArdiOrders
            0..($theirs.Count - 1) | ForEach-Object { [int]($ours[$_] -eq $theirs[$_]) }
        }
        Write-Figure "ARDI orders equal in $(@($same -eq 1).Count) of $($same.Count) segments"
        ($same | Measure-Object -Average).Average | Should -BeGreaterOrEqual 0.98
    }
}

Describe 'The four studies' {
    It 'AlphaC of <Group>' -ForEach @(
        @{ Group = 'normal'; Expected = 0.53, 0.41 },
        @{ Group = 'ironman'; Expected = 0.43, 0.18 }, @{ Group = 'metron'; Expected = 0.51, 0.27 }
    ) {
        $series = $all | Where-Object Group -EQ $Group
        if ($Group -ne 'metron') { $series = $series | Select-RRSeries -MostStationary 1000 }
        $summary = $series | Get-AlphaC | Measure-Object AlphaC -Average -StandardDeviation
        Assert-Rounded $summary.Average, $summary.StandardDeviation $Expected 2
    }

    It 'AlphaC before and during meditation' {
        $row = $chi | Select-RRSeries -MostStationary 1000 | Get-AlphaC | Compare-Hrv AlphaC @paired
        Assert-Rounded $row.BaselineMean, $row.BaselineSD, $row.GroupMean, $row.GroupSD,
            (10 * 10 * $row.PValue) (0.72, 0.17, 1.12, 0.30, 0.11) 2
        $row = $yoga | Get-AlphaC | Compare-Hrv AlphaC @paired
        Assert-Rounded $row.BaselineMean, $row.BaselineSD, $row.GroupMean, $row.GroupSD,
            (10 * $row.PValue) (0.63, 0.15, 1.20, 0.38, 0.44) 2
    }

    It 'the oscillations rise in Chi meditation, and the background does not' {
        $order, $share = $chi | Select-RRSeries -MostStationary 1000 | Get-HrvFractal |
            Compare-Hrv FractalOrder, OscillationPercent @paired
        Assert-Near $order.BaselineMean 0.66 0.05
        Assert-Near $order.GroupMean 0.52 0.05
        Assert-Near $share.BaselineMean 26 8
        Assert-Near $share.GroupMean 71 8
    }

    It 'h(0) of the differences rises at small scales and falls at large ones' {
        $points = $chi | Convert-RRSeries -Difference | Get-HrvCurve -Curve Multiscale | Where-Object Line -EQ 'q=0'
        $means = foreach ($window in 1, 3, 6, 10, 18) {
            $here = $points | Where-Object X -EQ $points[$window].X
            'pre', 'med' | ForEach-Object { ($here | Where-Object State -EQ $_ | Measure-Object Y -Average).Average }
        }
        Assert-Rounded $means (0.46, 0.80, 0.40, 0.64, 0.32, 0.33, 0.25, 0.15, 0.19, 0.06) 2
    }

    It 'the MFDFA peak moves right in <Right> of 8 subjects' -ForEach @(
        @{ Scales = @{ MinScale = 10; MaxScale = 30 }; Expected = 0.39, 0.62; Right = 7 },
        @{ Scales = @{}; Expected = 0.23, 0.12; Right = 0 }
    ) {
        $rows = $chi | Convert-RRSeries -Difference | Get-Mfdfa @Scales
        $row = $rows | Compare-Hrv HolderPeak @paired
        Assert-Rounded $row.BaselineMean, $row.GroupMean $Expected 2
        @(
            $rows | Group-Object Subject | Where-Object { ($_.Group | Sort-Object HolderPeak)[1].State -eq 'med' }
        ).Count | Should -Be $Right
    }

    It 'DVV of <Group>' -ForEach @(
        @{ Group = 'chi'; Least = 0.072, 0.134; Rms = 0.026, 0.023 },
        @{ Group = 'yoga'; Least = 0.287, 0.132; Rms = 0.055, 0.027 }
    ) {
        $variance, $distance = $all | Where-Object Group -EQ $Group | Select-RRSeries -First 2000 |
            Test-Nonlinearity -KeepEnds | Compare-Hrv MinTargetVariance, DvvRmsError @paired
        Assert-Rounded $variance.BaselineMean, $variance.GroupMean $Least 3
        # The baseline drew other surrogates, so this is equal only to within their scatter.
        Assert-Near $distance.BaselineMean $Rms[0] 0.004 'The RMS error before'
        Assert-Near $distance.GroupMean $Rms[1] 0.004 'The RMS error during'
    }

    It "ARDI follows the paper's table on the Chi subjects' heart rate" {
        $paper = 0.7222, 0.8333, 0.5814, 0.9744, 0.4651, 0.7941, 0.8837, 0.697, 0.525, 0.6571, 0.3864, 0.569, 0.7174,
            0.9348, 0.825, 0.444
        $ours = foreach ($subject in 1, 2, 3, 4, 5, 7, 8, 6) {
            'pre', 'med' | ForEach-Object {
                ($all | Where-Object Name -EQ "C$subject.$_" | Convert-RRSeries -HeartRate |
                    Get-Ardi -SegmentLength 110).Ardi
            }
        }
        $distances = 0..15 | ForEach-Object { [Math]::Abs($paper[$_] - $ours[$_]) }
        $meanDistance = ($distances | Measure-Object -Average).Average
        Assert-Rounded (Get-Correlation $paper $ours), $meanDistance (0.79, 0.12) 2
        @(
            0..7 | Where-Object { ($paper[2 * $_ + 1] - $paper[2 * $_]) * ($ours[2 * $_ + 1] - $ours[2 * $_]) -gt 0 }
        ).Count | Should -Be 7
    }

    It 'are printed by the example' {
        (& (Get-ProjectPath 'examples/Invoke-MeditationStudies.ps1') -DataPath $folder |
            Where-Object Figure -EQ 'Chi, p').Ours | Should -Be '0.0011'
    }
}

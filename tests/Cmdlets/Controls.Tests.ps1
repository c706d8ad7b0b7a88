BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $henon = New-RRSeries Henon 1000
    $white = New-RRSeries Fgn 1000 -Hurst 0.5

    # A fractal of order 0.5 under a wave with an SD of 40 ms, at 0.06 cycles a beat.
    function New-Breathing([int] $Seed) {
        $noise = (New-RRSeries Arfima 1000 -D 0.5 -Seed $Seed -Deviation 20).ToArray()
        0..999 | ForEach-Object { $noise[$_] + 57 * [Math]::Sin(0.377 * $_ + $Seed) } | ConvertTo-RRSeries
    }

    $study = foreach ($subject in 1..5) {
        foreach ($state in 0, 1) {
            $tags = @{ Subject = $subject; State = 'low', 'high' | Select-Object -Index $state }
            $seed = 2 * $subject + $state
            New-RRSeries Fgn 600 -Hurst (0.3 + 0.5 * $state) -Seed $seed -Name "S$seed" -Tag $tags
        }
    }
    $paired = @{ GroupBy = 'State'; PairBy = 'Subject'; Baseline = 'low' }
}

Describe 'Test-Nonlinearity' {
    It 'matches the ends for its verdict alone' {
        $walks = 1..12 | ForEach-Object { New-RRSeries Arfima 500 -D 1.3 -Seed $_ }
        $matched, $kept = ($walks | Test-Nonlinearity), ($walks | Test-Nonlinearity -KeepEnds)
        $matched.MinTargetVariance, $matched.RobustTargetVariance |
            Should -Be $kept.MinTargetVariance, $kept.RobustTargetVariance
        $matched.Where({ $_.IsNonlinear }).Count | Should -BeLessOrEqual 2
        $kept.Where({ $_.IsNonlinear }).Count | Should -BeGreaterOrEqual 5
    }
}

Describe 'Test-HrvSurrogate' {
    It 'ranks the series among the shuffles that New-RRSurrogate gives' {
        $row = $white | Test-HrvSurrogate Rmssd -Method Shuffle -Surrogates 39 -Alternative Less
        $others = ($white | New-RRSurrogate -Method Shuffle -Count 39 | Get-HrvTimeDomain).Rmssd
        $summary = $others | Measure-Object -Average -StandardDeviation
        $row.Value | Should -Be ($white | Get-HrvTimeDomain).Rmssd
        $row.PValue | Should -Be ((1 + @($others -le $row.Value).Count) / 40)
        Assert-Near $row.ZScore (($row.Value - $summary.Average) / $summary.StandardDeviation) 1e-9
    }

    It 'finds a chaotic map more regular than its surrogates, on that side alone' {
        $rows = 'Less', 'Greater', 'TwoSided' |
            ForEach-Object { $henon | Test-HrvSurrogate SampEn -Surrogates 39 -Alternative $_ }
        $rows.PValue | Should -Be 0.025, 1, 0.05
        $rows[0].WholeValue | Should -Be ($henon | Get-HrvEntropy).SampEn
        $rows.Notes | Should -Be '', '', ''
    }

    It 'says that <Method> cannot move <Index>' -ForEach @(
        @{ Method = 'Shuffle'; Index = 'Sdnn' }, @{ Method = 'Iaaft'; Index = 'Sdnn' }
        @{ Method = 'Iaaft'; Index = 'Rmssd' }, @{ Method = 'Iaaft'; Index = 'AlphaC' }
    ) {
        $row = $white | Test-HrvSurrogate $Index -Method $Method -Surrogates 39
        $row.PValue, $row.ZScore | Should -Be $null, $null
        $row.Notes | Should -BeLike '*cannot move it*'
    }

    It 'blames the matched ends for a missing value only where they are the cause' {
        $short = New-RRSeries Arfima 200 -D 0.5
        $rows = $short | Test-HrvSurrogate Sdann, Ardi -Surrogates 3
        $rows[0].Notes | Should -BeLike '*no value in this recording*'
        $rows[1].Notes | Should -BeLike '*Try -KeepEnds*'
        ($short | Test-HrvSurrogate Sdann -Method Shuffle -Surrogates 3).Notes | Should -Not -BeLike '*KeepEnds*'
    }

    It 'warns of too few surrogates, and of ticks that are coarse beside the changes' {
        ($white | Test-HrvSurrogate Pip -Surrogates 19).Notes | Should -BeLike '*cannot fall below 0.1*'
        $ticks = (New-RRSeries Arfima 500 -D 1.2).ToArray().ForEach({ 8 * [Math]::Round($_ / 8) })
        (Test-HrvSurrogate Pip $ticks -Surrogates 19).Notes | Should -BeLike '*intervals are equal*cannot fall below*'
    }
}

Describe 'Get-HrvFractal' {
    It 'finds the background under a wave that doubles AlphaC' {
        $rows = 1..8 | ForEach-Object { New-Breathing $_ } | Measure-Hrv -Include AlphaC, Fractal, TimeDomain
        ($rows | Measure-Object AlphaC -Average).Average | Should -BeGreaterThan 1
        Assert-Near ($rows | Measure-Object FractalOrder -Average).Average 0.5 0.05
        $share = 100 * 40 * 40 / [Math]::Pow(($rows | Measure-Object Sdnn -Average).Average, 2)
        Assert-Near ($rows | Measure-Object OscillationPercent -Average).Average $share 7
        $rows | ForEach-Object { Assert-Near ($_.PeakFrequency * $_.MeanRR / 1000) 0.06 0.002 }
    }

    It 'has an interval that allows for the skirts of <Name>' -ForEach @(
        @{ Name = 'a wave'; Next = { 57 * [Math]::Sin(($s.b += 1.57 + ($s.a = 0.98 * $s.a + 0.03 * $_))) } }
        @{ Name = 'a resonance'; Next = { $s.a, $s.b = (0.356 * $s.a - 0.9 * $s.b + 12 * $_), $s.a; $s.a } }
    ) {
        $rows = foreach ($seed in 1..10) {
            $s = @{ a = 0.0; b = 0.0 }
            $kicks = (New-RRSeries Fgn 1000 -Hurst 0.5 -Seed (100 + $seed)).ToArray().ForEach({ ($_ - 800) / 40 })
            $wave, $walk = ($kicks | ForEach-Object $Next), (New-RRSeries Arfima 1000 -D 1 -Seed $seed).ToArray()
            Get-HrvFractal (0..999).ForEach({ $walk[$_] + $wave[$_] })
        }
        $rows.Where({ [Math]::Abs($_.FractalOrder - 1) -le 1.96 * $_.FractalOrderStandardError }).Count |
            Should -BeGreaterOrEqual 8
    }

    It 'warns of coarse ticks, and of peaks that hide the background, and not of a plain wave' {
        $ticks = (New-RRSeries Arfima 1000 -D 1).ToArray().ForEach({ 8 * [Math]::Round($_ / 8) })
        (Get-HrvFractal $ticks).Notes | Should -BeLike '*coarse ticks*'
        $last = $older = 0.0
        $resonance = $white.ToArray() | ForEach-Object {
            $last, $older = (0.356 * $last - 0.9 * $older + ($_ - 800) / 3), $last
            $last
        }
        $drowned = foreach ($seed in 2..6) {
            $smooth = (New-RRSeries Arfima 1000 -D 1.3 -Seed $seed).ToArray()
            Get-HrvFractal (0..999).ForEach({ $smooth[$_] + $resonance[$_] })
        }
        @($drowned.Notes -like '*hide the background*').Count | Should -BeGreaterOrEqual 3
        (1..3 | ForEach-Object { New-Breathing $_ } | Get-HrvFractal).Notes | Should -Be '', '', ''
    }

    It 'finds no peak in noise, and gives the error that theory does' {
        $row = $white | Get-HrvFractal
        $row.Peaks, $row.OscillationPercent, $row.PeakFrequency, $row.Notes | Should -Be 0, 0, $null, ''
        Assert-Near $row.FractalOrderStandardError ([Math]::Sqrt(6 / 1000) / [Math]::PI) 0.006
    }

    It 'has a periodogram whose area is the variance' {
        $points = $white | Get-HrvFractal | Get-HrvCurve | Where-Object Line -EQ 'Periodogram'
        $area = ($points | Measure-Object Y -Sum).Sum * ($points[1].X - $points[0].X)
        Assert-Near ($area / [Math]::Pow(($white | Get-HrvTimeDomain).Sdnn, 2)) 1 0.05
    }

    It 'survives <_>' -ForEach '800 + 50 * ($_ % 2)', '800 + $_', '800 + 100 * ($_ -eq 150)', '800 + 9 * ($_ % 4)' {
        $row = 1..300 | ForEach-Object ([scriptblock]::Create($_)) | Get-HrvFractal -ErrorAction Stop
        ($row | ConvertTo-Csv)[1] | Should -Not -Match 'NaN|Infinity|∞'
    }
}

Describe 'Multiscale MFDFA' {
    It 'is the slope over each run of seven scales, and comes only when named' {
        $result = $white | Get-Mfdfa -MinScale 6 -MaxScale 200 -ScaleCount 15
        $fluctuation = ($result | Get-HrvCurve | Where-Object Line -EQ 'q=2')
        $fluctuation.Curve | Should -Not -Contain 'Multiscale'
        $points = $result | Get-HrvCurve -Curve Multiscale | Where-Object Line -EQ 'q=2'
        $points.Count | Should -Be 9
        $logs = 'X', 'Y' | ForEach-Object { , $fluctuation[3..9].$_.ForEach({ [Math]::Log($_) }) }
        Assert-Near $points[3].Y (Get-Slope $logs[0] $logs[1]) 1e-9
        Assert-Near $points[3].X ([Math]::Sqrt($fluctuation[3].X * $fluctuation[9].X)) 1e-9
    }

    It 'places scales whose product passes the largest whole number' {
        $result = New-RRSeries Arfima 200000 | Get-Mfdfa -Q 2 -MinScale 47000 -MaxScale 50000 -ScaleCount 3
        ($result | Get-HrvCurve -Curve Multiscale).X | ForEach-Object { Assert-Near $_ 48500 1500 }
    }
}

Describe 'Export-HrvPlot -GroupMean' {
    It 'draws a mean and a band for each group: <_>' -ForEach @(
        'Multiscale', 'Tachogram', 'Sdfdinn', 'Singularity', 'Fluctuation', 'Hq', 'LogSpectrum', 'Dfa', 'Fractal',
        'MultiscaleEntropy', 'ArdiOrder'
    ) {
        $study | Export-HrvPlot "$TestDrive/mean.svg" -Kind $_ -ColorBy State -GroupMean -ErrorAction Stop
        Get-Content "$TestDrive/mean.svg" -Raw | Should -Match '(?s)95% bands.*<polygon.*low \(n = 5\).*high \(n = 5\)'
    }

    It "has Student's interval as its band" {
        # Three courses of 10, 20 and 30 have the mean 20, and the margin 4.303 * 10 / sqrt(3).
        $rows = foreach ($value in 10, 20, 30) {
            0, 60 | ForEach-Object { [pscustomobject]@{ Name = $value; Arm = 'a'; WindowStart = $_; Rmssd = $value } }
        }
        $rows | Export-HrvPlot "$TestDrive/band.svg" -Property Rmssd -ColorBy Arm -GroupMean
        $svg = Get-Content "$TestDrive/band.svg" -Raw
        $heights = ([regex]::Match($svg, '<polygon points="([^"]*)').Groups[1].Value -split ' ') -replace '.*,' |
            ForEach-Object { [double]$_ } | Measure-Object -Minimum -Maximum
        $ticks = 0, 20 | ForEach-Object { [double][regex]::Matches($svg, ",([\d.]+)\)`"[^>]*>$_<")[-1].Groups[1].Value }
        Assert-Near (10 * ($heights.Maximum - $heights.Minimum) / ($ticks[0] - $ticks[1])) 24.84 0.1
    }

    It 'warns of windows of one recording, and refuses a chart that is no curve' {
        $run = $study | Split-RRSeries -Beats 300 | Get-Dfa |
            Export-HrvPlot "$TestDrive/mean.svg" -Kind Dfa -ColorBy State -GroupMean -WarningAction Continue 3>&1 |
            Split-Stream
        $run.Warnings | Should -BeLike '*too narrow*'
        { $study | Export-HrvPlot "$TestDrive/mean.svg" -Kind Poincare -ColorBy State -GroupMean -ErrorAction Stop } |
            Should -Throw -ErrorId 'ChartNotAvailable,*'
    }
}

Describe 'Get-HrvEmbedding' {
    It 'gives the Henon map two dimensions at a lag of 1' {
        $row = $henon | Get-HrvEmbedding
        $row.Lag, $row.Dimension | Should -Be 1, 2
        $variances = 1..10 | ForEach-Object { ($henon | Test-Nonlinearity -Dimension $_).MinTargetVariance }
        $variances[$row.DvvDimension - 1] | Should -Be ($variances | Measure-Object -Minimum).Minimum
    }

    It 'gives the Lorenz flow three, at a lag near a sixth of a unit of time' {
        $x, $y, $z = 1.0, 1.0, 20.0
        $values = foreach ($step in 1..42000) {
            $x, $y, $z = ($x + 0.02 * ($y - $x)), ($y + 0.002 * ($x * (28 - $z) - $y)),
                ($z + 0.002 * ($x * $y - 8 / 3 * $z))
            if ($step -gt 2000 -and $step % 10 -eq 0) { 800 + $x }
        }
        $row = Get-HrvEmbedding $values
        $row.Dimension | Should -Be 3
        Assert-Near ($row.Lag * 0.02) 0.17 0.04
    }

    It 'gives noise of order <_> no dimension, and says why' -ForEach 0, 0.5, 1, 1.3 {
        $row = New-RRSeries Arfima 1500 -D $_ | Get-HrvEmbedding
        $row.Dimension | Should -BeNullOrEmpty
        $row.GetNotes().Where({ $_.Index -eq 'Dimension' }).Message | Should -BeLike '*noise*'
    }

    It 'gives smooth noise on coarse ticks no dimension' {
        $rows = foreach ($seed in 1..12) {
            $smooth = (New-RRSeries Arfima 1500 -D 1.3 -Seed $seed).ToArray()
            Get-HrvEmbedding $smooth.ForEach({ 8 * [Math]::Round($_ / 8) })
        }
        $rows.Where({ $_.Dimension }) | Should -BeNullOrEmpty
        $rows[0].GetNotes().Where({ $_.Index -eq 'Dimension' }).Message | Should -BeLike '*coarse ticks*'
    }

    It 'gives white noise nothing' {
        $row = $white | Get-HrvEmbedding
        $row.Lag, $row.DvvDimension | Should -Be $null, $null
    }
}

Describe 'Measure-Hrv -Vary' {
    BeforeAll { $rows = $study | Measure-Hrv -Include Mfdfa -Vary @{ Mfdfa = @{ MinScale = 8, 16; Order = 1, 2 } } }

    It 'gives each combination the row that -Setting gives' {
        $rows.Count | Should -Be 40
        $rows[1].Setting, $rows[1].MfdfaMinScale, $rows[1].MfdfaOrder | Should -Be 'MinScale 8, Order 2', 8, 2
        $rows[1].H2 | Should -Be ($study[0] | Get-Mfdfa -MinScale 8 -Order 2).H2
    }

    It 'crosses groups, keeps -Setting, and takes a band as one choice' {
        $vary = @{ Spectrum = @{ Window = 64, 128; HfBand = 0.2, 0.5 }; Dfa = @{ ShortRange = (4, 12), (4, 16) } }
        $all = $white | Measure-Hrv -Include Spectrum, Dfa -Vary $vary -Setting @{ Spectrum = @{ Method = 'Lomb' } }
        $all.SpectrumWindow | Should -Be 64, 64, 128, 128
        $all[2].Hf | Should -Be ($white | Get-HrvSpectrum -Method Lomb -Window 128 -HfBand 0.2, 0.5).Hf
        $all[2].DfaAlpha1 | Should -Be ($white | Get-Dfa -ShortRange 4, 12).DfaAlpha1
    }

    It 'refuses <Message> before any work' -ForEach @(
        @{ Vary = @{ Mfdfa = @{ MinScale = 4..103; MaxScale = 200..299 } }; Message = '10000 combinations' }
        @{ Vary = @{ Mfdfa = @{ MinScale = 8, 50; MaxScale = 30 } }; Message = 'MaxScale 30, MinScale 50' }
        @{ Vary = @{ Mfdfa = @{ Order = @() } }; Message = 'empty list' }
        @{ Vary = @{ Mfdfa = @{ Colour = 1, 2 } }; Message = "no option 'Colour'" }
        @{ Vary = @{ Fractal = @{ MaxPeaks = 1, 2 } }; Message = 'Name it in -Include' }
    ) {
        { Measure-Hrv none -Vary $Vary } | Should -Throw "*$Message*" -ErrorId 'InvalidParameter,*'
    }

    It 'is tested apart with -By, from a CSV too' {
        $alone = $rows | Where-Object Setting -EQ 'MinScale 16, Order 1'
        $tests = $rows | ConvertTo-Csv | ConvertFrom-Csv | Compare-Hrv H2 @paired -By MfdfaMinScale, MfdfaOrder
        $tests[2].PSObject.Properties.Name[0..2] | Should -Be 'MfdfaMinScale', 'MfdfaOrder', 'Property'
        $tests[2].PValue | Should -Be ($alone | Compare-Hrv H2 @paired).PValue
        ($rows | Test-HrvEffect H2 -Within State -Subject Subject -By Setting)[2].Statistic |
            Should -Be ($alone | Test-HrvEffect H2 -Within State -Subject Subject).Statistic
    }

    It 'tags a result that two settings share with each' {
        $both = $white | Measure-Hrv -Include Mfdfa, Entropy -Vary @{
            Mfdfa = @{ MinScale = 8, 16 }; Entropy = @{ Dimension = 2, 3 }
        }
        foreach ($row in $both) { $row.GetResults().GetSeries().GetTags().Setting | Should -Be (, $row.Setting * 2) }
    }

    It 'does not pass for more subjects without -By' {
        ($rows | Compare-Hrv H2 -GroupBy State -WarningAction Ignore).Notes | Should -BeLike '*-By Setting*'
    }

    It 'has a chart of the effect for each setting' {
        $rows | Compare-Hrv H2 @paired -By Setting | Export-HrvPlot "$TestDrive/effect.svg" -Width 1200
        Get-Content "$TestDrive/effect.svg" -Raw | Should -Match '(?s)95% intervals.*MinScale 16, Order 2.*high − low'
    }
}

Describe 'A wave too slow to be a peak' {
    It 'is noted, and noise is not' {
        $values = $white.ToArray()
        $waved = 0..($values.Count - 1) | ForEach-Object { $values[$_] + 120 * [Math]::Sin(0.1 * $_) }
        (Get-HrvFractal $waved).Notes | Should -BeLike '*too slow to be fitted*'
        $notes = (1..60 | ForEach-Object { New-RRSeries Arfima -D ($_ % 3 * 0.5) -Seed $_ } | Get-HrvFractal).Notes
        @($notes -like '*too slow*').Count | Should -BeLessOrEqual 2
    }
}

Describe 'The report' {
    It 'shows the background order, and whether the width beats its surrogates' {
        $white | Export-HrvReport "$TestDrive/report.html" -Exclude Nonlinearity, Ardi
        Get-Content "$TestDrive/report.html" -Raw |
            Should -Match '(?s)data-index="AlphaC".*data-index="FractalOrder".*does not beat its 19 surrogates'
    }
}

Describe 'The interval of the mean' {
    It 'is widened under long memory alone' {
        $short, $long = 0, 0.45 | ForEach-Object { New-RRSeries Arfima 1000 -D $_ | Get-HrvConfidence MeanRR }
        Assert-Near ($short.High - $short.Value) (1.96 * 40 / [Math]::Sqrt(1000)) 1.2
        $long.High - $long.Value | Should -BeGreaterThan 30
        $short.GetNotes().Id + $long.GetNotes().Id | Should -Be 'LongMemory'
    }

    It 'is left out, with the reason, where a short series wanders' {
        $wanders, $steady = 0.5, 0 | ForEach-Object { New-RRSeries Arfima 155 -D $_ }
        $rows = $wanders | Get-HrvConfidence MeanRR, MeanHR, Rmssd
        $rows.Where({ $null -eq $_.Low -and $_.Value -and "$($_.GetNotes().Message)" -match 'drift' }).Index |
            Should -Be 'MeanRR', 'MeanHR'
        ($steady | Get-HrvConfidence MeanRR).Low | Should -BeGreaterThan 0
    }
}

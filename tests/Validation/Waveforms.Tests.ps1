BeforeDiscovery {
    $hasSignals = Test-Path (Get-DataPath 'signals/expected.tsv')
    $hasMitdb = Test-Path (Get-DataPath 'mitdb/101.dat')
    $rows = if ($hasSignals) {
        Import-Csv (Get-DataPath 'signals/expected.tsv') -Delimiter "`t" |
            ForEach-Object { @{ Row = $_; File = $_.file; Channel = $_.channel } }
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type -Path "$PSScriptRoot/LabelledRecord.cs"

    function Get-Beat([HrvTools.RRSeries] $Series) {
        , [HrvTools.Validation.LabelledRecord]::BeatsOf($Series.GetTimes(), $Series.ToArray(), $Series.GetGapIndices())
    }

    function Get-Median([double[]] $Values) {
        $sorted, $middle = ($Values | Sort-Object), (($Values.Count - 1) / 2)
        ($sorted[[Math]::Floor($middle)] + $sorted[[Math]::Ceiling($middle)]) / 2
    }

    function Get-F1([int[]] $Counts) { 200 * $Counts[0] / (2 * $Counts[0] + $Counts[1] + $Counts[2]) }
}

Describe 'Real waveforms' -Skip:(-not $hasSignals) {
    It '<File> <Channel> gives its samples and its beats' -ForEach $rows -AllowNullOrEmptyForEach {
        $options = @{ Path = Get-DataPath "signals/$File"; ErrorAction = 'Stop' }
        if (-not $Row.rate_hz) { return { Import-HrvSignal @options } | Should -Throw '*FLAC*' }
        if ($Channel) { $options.Channel = $Channel }
        [regex]::Matches($Row.options, '-(\w+) (\S+)') | ForEach-Object {
            $options[$_.Groups[1].Value] = $_.Groups[2].Value
        }
        $signal = Import-HrvSignal @options
        Assert-Near $signal.SampleRate $Row.rate_hz 0.01 'The rate'
        $signal.Samples | Should -Be $Row.samples
        $samples, $index = $signal.ToArray(), 0
        foreach ($expected in [double[]]@(-split $Row.first_three -ne '')) {
            Assert-Near $samples[$index++] $expected (1e-5 * [Math]::Abs($expected) + 1e-9) 'A first sample'
        }

        if (-not $Row.beats_from_to) { return }
        $least, $most = [int[]](-split $Row.beats_from_to)
        $series = $signal | Find-HeartBeat
        $beats = (Get-Beat $series).Count
        $beats | Should -BeLessOrEqual $most
        # Fewer beats are right where a stretch became a gap.
        $beats | Should -BeGreaterOrEqual ($series.Gaps ? $least * $series.UsablePercent / 100 : $least)
        $series.UsablePercent | Should -BeGreaterThan 80
        if ($Row.median_ms) {
            Assert-Near (Get-Median $series.ToArray()) $Row.median_ms (0.02 * $Row.median_ms) 'The median'
        }
    }

    It 'finds the beats of <_>' -ForEach 'Dog_01', 'Dog_05', 'Rabbit_02_part_2', 'Mouse_24' {
        $series = Find-HeartBeat (Get-DataPath "signals/animal/$_.dat") -Population $_.Split('_')[0]
        $record = [HrvTools.Validation.LabelledRecord]::new((Get-DataPath "signals/animal/$_.qrs"))
        $f1 = Get-F1 $record.Detection((Get-Beat $series), 0.15 * $series.MeanRR / 1000)
        Write-Figure ("$_`: F1 {0:F2}%" -f $f1)
        $f1 | Should -BeGreaterOrEqual 99.5
    }

    It 'keeps true beats in the noise of <_>' -ForEach '118e12', '118e06', '118e00' {
        $series = Find-HeartBeat (Get-DataPath "signals/noise/$_.csv") -SampleRate 360 -Signal Ecg
        $truth = Get-Content (Get-DataPath "signals/noise/${_}_ann.csv") | ForEach-Object { [int]$_ / 360 }
        $found = Get-Beat $series
        $share = 100 * [HrvTools.Validation.LabelledRecord]::Matches($truth, $found, 0.15) / $found.Count
        Write-Figure ("$_`: {0:F1}% of $($found.Count) beats true, {1:F0}% usable" -f $share, $series.UsablePercent)
        $share | Should -BeGreaterOrEqual 95
    }

    It 'times a pulse wave as its ECG' {
        $file = Get-DataPath 'signals/text/rest-ecg-ppg-rsp-100hz.csv'
        $ecg, $pulse = 'ECG', 'PPG' | ForEach-Object { Find-HeartBeat $file -Channel $_ -SampleRate 100 }
        $ecgEnds, $ecgIntervals, $intervals, $index = $ecg.GetTimes(), $ecg.ToArray(), $pulse.ToArray(), 0
        $misses = foreach ($end in $pulse.GetTimes()) {
            $before = (-bnot [Array]::BinarySearch($ecgEnds, $end)) - 1
            [Math]::Abs($intervals[$index++] - $ecgIntervals[$before])
        }
        $rows = $ecg, $pulse | Repair-RRSeries -Method Remove | Get-HrvTimeDomain
        Write-Figure ('Pulse: {0:F1} ms off; RMSSD {2:F1} against {1:F1}' -f (@(Get-Median $misses) + $rows.Rmssd))
        Get-Median $misses | Should -BeLessOrEqual 4
        Assert-Near ($rows[1].Rmssd / $rows[0].Rmssd) 1 0.2 'The ratio of RMSSD'
        $rows[1].Notes | Should -Match 'pulse rate variability'
    }

    It 'times a real ECG at 125 Hz as at 1,000 Hz' {
        $samples = (Import-HrvSignal (Get-DataPath 'signals/biopac/physio-5.0.1.acq')).ToArray()
        $means = for ($i = 0; $i + 8 -le $samples.Count; $i += 8) {
            [Linq.Enumerable]::Average([double[]]$samples[$i..($i + 7)])
        }
        $fast, $slow = (Find-HeartBeat $samples -SampleRate 1000), (Find-HeartBeat $means -SampleRate 125)
        $slow.Beats | Should -Be $fast.Beats
        $one, $other = $fast.ToArray(), $slow.ToArray()
        $spread = (0..($one.Count - 1) | ForEach-Object { $one[$_] - $other[$_] } | Measure-Object -AllStats)
        Write-Figure ('125 Hz: intervals differ by {0:F2} ms (SD)' -f $spread.StandardDeviation)
        $spread.StandardDeviation | Should -BeLessThan 0.5
    }

    It 'finds no heart in <_>' -ForEach 'EDA', 'Photosensor', 'RSP' {
        $file, $channel = (Get-DataPath 'signals/text/events-100hz.csv'), $_
        { Find-HeartBeat $file -Channel $channel -SampleRate 100 -ErrorAction Stop } |
            Should -Throw -ErrorId 'NoIntervals,*'
    }
}

Describe 'The MIT-BIH Arrhythmia Database' -Skip:(-not $hasMitdb) {
    It 'gives its beats, and the RMSSD of its normal ones' {
        $counts = 0, 0, 0
        $windows = foreach ($file in Get-ChildItem (Get-DataPath 'mitdb/*.atr')) {
            $record = [HrvTools.Validation.LabelledRecord]::new($file.FullName)
            $series = Find-HeartBeat ([IO.Path]::ChangeExtension($file.FullName, 'hea')) -Channel 1
            $own = $record.Detection((Get-Beat $series), 0.15)
            0..2 | ForEach-Object { $counts[$_] += $own[$_] }
            $clean = $series | Repair-RRSeries -Method Remove
            $record.Windows($clean.GetTimes(), $clean.ToArray(), $clean.GetGapIndices(), 0)
        }
        $right = 100 * $windows.Where({ $_.IsRight }).Count / $windows.Count
        $figures = (Get-F1 $counts), $counts[1], $counts[2], $right, $windows.Count
        Write-Figure ('F1 {0:F2}% ({1} false, {2} missed); {3:F1}% of {4} windows right' -f $figures)
        Get-F1 $counts | Should -BeGreaterOrEqual 99.8 -Because 'the measured score guards against regression'
        $right | Should -BeGreaterOrEqual 80
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $heart = New-RRSeries -Beats 150
    $truth = ($heart | Get-HrvTimeDomain).Rmssd

    function Get-Sample([double] $Rate = 250, [string] $Signal = 'Ecg', [int] $Seed = 1) {
        , ($heart | New-HrvSignal -SampleRate $Rate -Signal $Signal -Noise 0.01 -Seed $Seed).ToArray()
    }

    # Replaces the samples of some seconds by a function of the time and the sample.
    function Edit-Sample([double[]] $Samples, [double] $Rate, [double] $From, [double] $To, [scriptblock] $Value) {
        $copy = $Samples.Clone()
        foreach ($i in [int]($From * $Rate)..([int]($To * $Rate) - 1)) { $copy[$i] = & $Value ($i / $Rate) $copy[$i] }
        , $copy
    }

    function Write-Channel([string] $Header, [double[]] $First, [double[]] $Second) {
        $rows = for ($i = 0; $i -lt $First.Count; $i++) { "$($First[$i]),$($Second[$i])" }
        Set-Content "$TestDrive/two.csv" (, $Header + $rows)
        "$TestDrive/two.csv"
    }

    $ecg = Get-Sample
}

Describe 'An ECG' {
    It 'loses no more than <Case>' -ForEach @(
        @{ Case = 'its held samples'; From = 30; To = 31.5; Value = { 0.1 } }
        @{ Case = 'a beat under a brief hold'; From = 30; To = 30.9; Value = { 0.1 } }
        @{ Case = 'its calibration pulses'; From = 0; To = 20; Value = { $args[0] % 1 -lt 0.2 ? 1 : 0 } }
        @{ Case = 'its flat start'; From = 0; To = 20; Value = { -3 } }
    ) {
        $found = Find-HeartBeat (Edit-Sample $ecg 250 $From $To $Value) -SampleRate 250
        $kept = $found.GetTimes() | Where-Object { $_ -gt $From + 0.1 -and $_ -lt $To }
        $kept | Should -BeNullOrEmpty
        Assert-Near $found.Beats (150 - ($To - $From) / 0.8) 3
        Assert-Near ($found | Get-HrvTimeDomain).Rmssd $truth 2.5
    }

    It 'is timed by its QRS complex beside a tall <Wave> wave' -ForEach @(
        @{ Wave = 'T'; Delay = 0.25; Height = 3; Width = 0.04 }
        @{ Wave = 'P'; Delay = -0.17; Height = 2; Width = 0.025 }
    ) {
        $samples, $peaks = $ecg.Clone(), (Find-HeartBeat $ecg -SampleRate 250).GetTimes()
        foreach ($middle in $peaks.ForEach({ 250 * ($_ + $Delay) })) {
            foreach ($i in ([int]$middle - 40)..([int]$middle + 40)) {
                $samples[$i] += $Height * [Math]::Exp( - [Math]::Pow(($i - $middle) / 250 / $Width, 2) / 2)
            }
        }
        $found = Find-HeartBeat $samples -SampleRate 250 -Signal Ecg
        Assert-Near $found.Beats 150 1
        Assert-Near $found.GetTimes()[-50] $peaks[-50] 0.03
    }

    It 'of two leads is read where either is clear, with no step between them' {
        $random = [Random]::new(1)
        $noise = { 2 * $random.NextDouble() - 1 }
        $late = @(0) * 6 + (Get-Sample -Seed 2).ForEach({ -0.5 * $_ })
        $path = Write-Channel 'CM5,V2-V3' (Edit-Sample $ecg 250 20 50 $noise) (Edit-Sample $late 250 70 100 $noise)
        $found = Find-HeartBeat $path -SampleRate 250
        $found.Steps | Should -BeLike "*'CM5', 'V2-V3'*"
        $found.Beats, $found.Gaps | Should -Be 150, 0
        $own, $made = $found.ToArray(), $heart.ToArray()
        0..149 | ForEach-Object { Assert-Near $own[$_] $made[$_] 4 }
        (Find-HeartBeat $path -SampleRate 250 -Channel CM5).Steps | Should -Not -BeLike '*V2-V3*'
    }

    It 'of two leads is read throughout when each is <Case> for much of the time' -ForEach @(
        @{ Case = 'off'; Value = { -3 }; Until = 52; From = 67 }
        @{ Case = 'noise'; Value = { 2 * $random.NextDouble() - 1 }; Until = 42; From = 79 }
    ) {
        $random = [Random]::new(1)
        $second = Edit-Sample (Get-Sample -Seed 2) 250 $From ([int]($ecg.Count / 250) - 1) $Value
        $path = Write-Channel 'CM5,D2' (Edit-Sample $ecg 250 0 $Until $Value) $second
        $row = Find-HeartBeat $path -SampleRate 250 | Repair-RRSeries | Get-HrvTimeDomain
        Assert-Near $row.Beats 150 2
        Assert-Near $row.Rmssd $truth 1
        $row.Notes | Should -Not -BeLike '*another heart*'
    }

    It 'is not spoilt by a second lead that is <Case>' -ForEach @(
        @{ Case = 'dead, and flickers'; IsNoted = $false; Lead = { $ecg.ForEach({ [int]($random.Next(200) -eq 0) }) } }
        @{
            Case = "another person's"; IsNoted = $true
            Lead = { (New-RRSeries -Beats 200 -HeartRate 88 -Seed 2 | New-HrvSignal -Noise 0.001).ToArray() }
        }
    ) {
        $random = [Random]::new(1)
        $row = Find-HeartBeat (Write-Channel 'ECG1,ECG2' $ecg (& $Lead)) -SampleRate 250 | Get-HrvTimeDomain
        Assert-Near $row.Rmssd $truth 0.3
        $row.Notes -like "*'ECG2' shows another heart*" | Should -Be $IsNoted
    }

    It 'does not take the breathing from a belt that is <Case>' -ForEach @(
        @{ Case = 'flat'; Step = 0 }, @{ Case = 'drifting'; Step = 1 }
    ) {
        $random, $level = [Random]::new(2), 0
        $belt = $ecg.ForEach({ ($level += $Step * ($random.NextDouble() - 0.5)) })
        $row = Find-HeartBeat (Write-Channel 'ECG,Resp' $ecg $belt) -SampleRate 250 | Get-HrvBreathing
        Assert-Near $row.BreathingRate 15 0.5
    }

    It 'does not take the pulse in a loose belt for breathing' {
        $resting = New-RRSeries -Beats 200 -HeartRate 60
        $waves = 'Ecg', 'Ppg' | ForEach-Object { , ($resting | New-HrvSignal -Signal $_ -SampleRate 125).ToArray() }
        $found = Find-HeartBeat (Write-Channel 'ECG,Resp' $waves[0] $waves[1]) -SampleRate 125
        Assert-Near ($found | Get-HrvBreathing).BreathingRate 15 0.5
        ($found | Get-HrvSpectrum).Notes | Should -Not -BeLike '*Breathing seems*'
    }

    It 'warns of a belt whose rate may be a mirror image' {
        $belt = 0..($ecg.Count - 1) | ForEach-Object { [Math]::Sin(2 * [Math]::PI * $_ / 250 * 120 / 60) }
        (Find-HeartBeat (Write-Channel 'ECG,Resp' $ecg $belt) -SampleRate 250 | Get-HrvBreathing).Notes |
            Should -BeLike '*may mirror*'
    }

    It 'is known by the name <_>' -ForEach 'ML2', 'ML5', 'E-S', 'A-S', 'A-I', 'RA-LL', 'LL-RA' {
        $path = Write-Channel "Temp,$_" (@(0) * 2500) $ecg
        (Find-HeartBeat $path -SampleRate 250).Steps | Should -BeLike "*ECG '$_'*"
    }

    It 'of a heart that breathes deeply in under three beats has only normal beats' {
        $athlete = New-RRSeries -Beats 300 -HeartRate 60 -BreathingRate 26 -BreathingAmplitude 100
        ($athlete | New-HrvSignal -Noise 0.05 | Find-HeartBeat).GetLabels() -ne 'N' | Should -BeNullOrEmpty
    }

    It 'of a heart that speeds up by degrees has only normal beats' {
        $effort = 0..399 | ForEach-Object {
            $share = [Math]::Clamp((100 - [Math]::Abs($_ - 200)) / 20, 0.0, 1.0)
            900 - 420 * $share + 30 * (1 - 0.9 * $share) * [Math]::Sin($_ * 1.4)
        }
        (ConvertTo-RRSeries $effort | New-HrvSignal -Noise 0.02 | Find-HeartBeat).GetLabels() -ne 'N' |
            Should -BeNullOrEmpty
    }

    It 'gives the breathing of its belt, and keeps it when saved' {
        $belt = 0..($ecg.Count - 1) | ForEach-Object { [Math]::Sin(2 * [Math]::PI * $_ / 250 * 7 / 60) }
        Import-RRSeries (Write-Channel 'ECG,Resp' $ecg $belt) -SampleRate 250 | Export-RRSeries "$TestDrive/saved.csv"
        $row = Get-HrvBreathing "$TestDrive/saved.csv"
        $row.Source | Should -Be Belt
        Assert-Near $row.BreathingRate 7 0.2
    }
}

Describe 'A pulse wave' {
    It 'is read at <_> Hz' -ForEach 24, 30 {
        $row = Find-HeartBeat (Get-Sample $_ Ppg) -SampleRate $_ | Get-HrvTimeDomain
        Assert-Near $row.Beats 150 1
        Assert-Near $row.Rmssd $truth 4
    }

    It 'has a gap in place of <Case>' -ForEach @(
        @{ Case = 'walking'; Value = { $args[1] + 3 * [Math]::Sin(11.5 * $args[0]) } }
        @{ Case = 'jolts'; Value = { $t = $args[0]; 2 * ([Math]::Sin(7 * $t) + [Math]::Sin(0.3 * $t * $t)) } }
        @{ Case = 'a sensor that is off'; Value = { 0.004 * [Math]::Sin(1e3 * $args[0] * $args[0]) } }
    ) {
        $found = Find-HeartBeat (Edit-Sample (Get-Sample 64 Ppg) 64 40 70 $Value) -SampleRate 64 -Signal Ppg
        $found.GetTimes() | Where-Object { $_ -gt 42 -and $_ -lt 68 } | Should -BeNullOrEmpty
        $found.Beats | Should -BeGreaterThan 100
        Assert-Near ($found | Repair-RRSeries | Get-HrvTimeDomain).Rmssd $truth 4
    }
}

Describe 'Cleaning' {
    It 'leaves sudden slowings that fade, even to nearly twice the interval' {
        $bursts = 0..299 | ForEach-Object { 590 + 10 * [Math]::Sin(2.1 * $_) + (@(0) * 9 + 440, 260, 150, 70)[$_ % 13] }
        ConvertTo-RRSeries $bursts | Get-RRArtifact | Should -BeNullOrEmpty
    }

    It 'gives the same counts of turns whether it fills intervals in or removes them' {
        $faulty = New-RRSeries -Ectopic 60
        $rows = 'Correct', 'Remove' | ForEach-Object { $faulty | Repair-RRSeries -Method $_ } |
            Measure-Hrv -Include TimeDomain, Poincare
        'Pip', 'Pas', 'DecelerationCapacity', 'PortaIndex', 'GuzikIndex' | ForEach-Object {
            Assert-Near $rows[0].$_ $rows[1].$_ 1e-9 $_
        }
    }

    It 'removes a ventricular beat amid fibrillation' {
        $random = [Random]::new(1)
        $chaos = ConvertTo-RRSeries (1..300 | ForEach-Object { 400 + 600 * $random.NextDouble() })
        $labelled = $chaos | Edit-RRSeries -Edit @{ Action = 'Label'; Time = $chaos.GetTimes()[100]; Label = 'V' }
        ($labelled | Repair-RRSeries -Method Remove).Beats | Should -Be 298
    }
}

Describe 'Edits that were made for other found beats' {
    BeforeAll {
        $found = Find-HeartBeat $ecg -SampleRate 250
        $times = $found.GetTimes()
    }

    It 'count as done where the finder now agrees' {
        $edited = $found | Edit-RRSeries -Edit @(
            @{ Action = 'Delete'; Time = $times[10] + 0.4 }
            @{ Action = 'Add'; Time = $times[20] + 0.02 }
            @{ Action = 'Add'; Time = $times[31]; End = $times[31] }
            @{ Action = 'Label'; Time = $times[40] - 0.08; Label = 'V' }
        )
        $edited.ToArray() | Should -Be $found.ToArray()
        $edited.GetLabels()[40] | Should -Be V
        $edited.Steps | Should -BeLike '*3 already done*'
        ($edited | Get-HrvTimeDomain).Notes | Should -Not -BeLike '*edits*'
    }

    It 'warn of a label for a beat that is no longer found' {
        $edited = $found | Edit-RRSeries -Edit @{ Action = 'Label'; Time = $times[10] + 0.4; Label = 'V' }
        ($edited | Get-HrvTimeDomain).Notes | Should -BeLike '*were not made*'
    }
}

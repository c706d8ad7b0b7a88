BeforeAll {
    $WarningPreference = 'SilentlyContinue'

    # Every column and note of every analysis that looks at labels, gaps, heights or the clock.
    function Get-Outcome($Series) {
        $parts = @($Series) + @($Series | Split-RRSeries -Duration 60) + @($Series | Repair-RRSeries)
        $rows = $parts | Measure-Hrv -Include TimeDomain, Spectrum, Breathing, Turbulence
        $rows | ConvertTo-Csv
        $rows.GetNotes() | ConvertTo-Csv
        $Series | Get-RRArtifact | ConvertTo-Csv
        $Series.ImportNotes
    }

    function New-Waveform([int] $Seed) {
        $intervals = (New-RRSeries -Beats 260 -Seed $Seed).ToArray()
        $intervals[40 + 7 * $Seed] = 0
        $heart = $Seed % 2 ? (ConvertTo-RRSeries $intervals) : (New-RRSeries -Beats 260 -Seed $Seed -Ectopic 4)
        $kind = $Seed % 3 ? 'Ecg' : 'Ppg'
        $heart | New-HrvSignal -Signal $kind -SampleRate 128 -Noise 0.02 -Seed $Seed |
            Export-HrvSignal "$TestDrive/ecg.csv"
        $start = $Seed % 2 ? '23:58:30' : '2024-03-01T10:00:35+02:00'
        Import-HrvSignal "$TestDrive/ecg.csv" -StartTime $start -Tag @{ Subject = "0$Seed" }
    }
}

Describe 'Saving' {
    It 'a series changes no result and no note, after the steps of seed <_>' -ForEach (1..16) {
        $random = [Random]::new($_)
        $series = if ($_ % 4) { New-RRSeries -Beats 400 -Seed $_ -Ectopic 6 -Missed 2 -Extra 1 }
        else { New-Waveform ($_ / 4) | Find-HeartBeat }
        $steps = @(
            { $input | Repair-RRSeries }
            { $input | Repair-RRSeries -Method Remove }
            { $input | Select-RRSeries -Normal }
            { $input | Select-RRSeries -Start $random.Next(1, 15) -Duration 500 }
            { $input | Select-RRSeries -Skip 5 }
            { $input | Edit-RRSeries -Edit @{ Action = 'Exclude'; Time = 50; End = $random.Next(52, 60) } }
            { $input | Edit-RRSeries -Edit @{ Action = 'Label'; Time = 90; End = 95; Label = 'V' } }
            { $input | Split-RRSeries -Event @{ Event = 'A'; Start = 10; End = 900 } }
        )
        foreach ($step in $steps | Sort-Object { $random.Next() } | Select-Object -First 3) {
            $series = $series | & $step
        }
        $series | Export-RRSeries "$TestDrive/saved.csv"
        Get-Outcome (Import-RRSeries "$TestDrive/saved.csv") | Should -BeExactly (Get-Outcome $series)
    }

    It 'a signal changes no result and no note, with seed <_>' -ForEach (1..4) {
        $signal = New-Waveform $_
        $signal | Export-HrvSignal "$TestDrive/$_.csv"
        $again = Import-HrvSignal "$TestDrive/$_.csv"
        $again.ToArray().Count | Should -Be $signal.Samples
        (Get-Outcome ($again | Find-HeartBeat)).Replace("$_.csv", 'ecg.csv') |
            Should -BeExactly (Get-Outcome ($signal | Find-HeartBeat))
    }

    It 'a signal keeps its other leads and its belt' {
        $heart = New-RRSeries -Beats 200 -Ectopic 4
        $clean, $noisy = 0.01, 0.3 | ForEach-Object { , ($heart | New-HrvSignal -SampleRate 128 -Noise $_).ToArray() }
        $rows = foreach ($i in 0..($clean.Count - 1)) {
            "$($i / 128),$($noisy[$i]),$($clean[$i]),$([Math]::Sin(2 * [Math]::PI * $i / 128 / 6))"
        }
        Set-Content "$TestDrive/ecg.csv" (@('Time,ECG I,ECG II,Resp') + $rows)
        Import-HrvSignal "$TestDrive/ecg.csv" | Export-HrvSignal "$TestDrive/copy.csv"
        $outcome = Get-Outcome (Import-RRSeries "$TestDrive/ecg.csv")
        "$outcome" | Should -Match "'ECG I', 'ECG II'.*Belt|Belt.*'ECG I', 'ECG II'"
        (Get-Outcome (Import-RRSeries "$TestDrive/copy.csv")).Replace('copy.csv', 'ecg.csv') |
            Should -BeExactly $outcome
    }
}

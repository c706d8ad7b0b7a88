BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 900 -BreathingRate 17 -BreathingAmplitude 40
}

Describe 'Get-HrvBreathing' {
    It 'gives the rate and the swing of a made recording' {
        $row = $series | Get-HrvBreathing
        Assert-Near $row.BreathingRate 17 0.5 BreathingRate
        Assert-Near $row.Rsa 80 8 Rsa
        ($row | Out-String -Width 80) | Should -Match 'BreathingRate +Rsa Source +Tags'
    }

    It 'reads the heights of an ECG, also after Repair, Select and Split' {
        $samples = (New-RRSeries -Beats 400 -BreathingRate 11 | New-HrvSignal -SampleRate 100).ToArray()
        for ($i = 0; $i -lt $samples.Count; $i++) { $samples[$i] *= 1 + 0.15 * [Math]::Sin($i * [Math]::PI / 150) }
        $rows = Find-HeartBeat -InputObject $samples -SampleRate 100 | Repair-RRSeries | Select-RRSeries -Normal |
            Split-RRSeries -Duration 150 | Get-HrvBreathing
        $rows.Source | Should -Be 'Ecg', 'Ecg'
        $rows | ForEach-Object { Assert-Near $_.BreathingRate 20 0.3 BreathingRate }
    }

    It 'joins Measure-Hrv only when it is named' {
        ($series | Measure-Hrv -Exclude Nonlinearity).PSObject.Properties.Name | Should -Not -Contain 'Rsa'
        $row = $series | Measure-Hrv -Include Breathing
        $row.Rsa, $row.BreathingSource | Should -Be ($series | Get-HrvBreathing).Rsa, 'Intervals'
    }

    It 'has its chart in the report' {
        $series | Export-HrvReport "$TestDrive/breathing.html" -Include Breathing
        Get-Content "$TestDrive/breathing.html" -Raw | Should -BeLike '*Breathing rate*Breaths a minute</text>*'
    }
}

Describe 'A spectrogram' {
    It 'is a curve only when it is named' {
        $spectrum = $series | Get-HrvSpectrum
        ($spectrum | Get-HrvCurve).Curve | Should -Not -Contain 'Spectrogram'
        $points = $spectrum | Get-HrvCurve -Curve Spectrogram | Where-Object X -GT 0.15
        Assert-Near ($points | Sort-Object Y | Select-Object -Last 1).X (17 / 60) 0.02 'The peak'
    }

    It 'of a day is a small, well-formed file' {
        New-RRSeries -Beats 100000 | Export-HrvPlot "$TestDrive/day.svg" -Kind Spectrogram
        (Get-Item "$TestDrive/day.svg").Length | Should -BeLessThan 70kb
        ([xml](Get-Content "$TestDrive/day.svg" -Raw)).GetElementsByTagName('image').Count | Should -Be 1
    }

    It 'needs a window of beats' {
        { New-RRSeries -Beats 30 | Get-HrvCurve -Curve Spectrogram -ErrorAction Stop } |
            Should -Throw -ErrorId 'TooShort,*'
    }
}

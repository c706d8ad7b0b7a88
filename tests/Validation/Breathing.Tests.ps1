BeforeDiscovery {
    $hasMeditation = Test-Path (Get-DataPath 'meditation/metron')
    $hasBelt = Test-Path (Get-DataPath 'signals/text/rest-ecg-ppg-rsp-100hz.csv')
}

BeforeAll { $WarningPreference = 'SilentlyContinue' }

Describe 'Breathing in the meditation study' -Skip:(-not $hasMeditation) {
    BeforeAll { $folder = Get-DataPath 'meditation' }

    It 'is within a breath a minute of the pace of 15 in 13 of 14 recordings' {
        $rows = Get-HrvBreathing "$folder/metron/*"
        $rows.Count | Should -Be 14
        $rows.Where({ [Math]::Abs($_.BreathingRate - 15) -le 1 }).Count | Should -BeGreaterOrEqual 13
    }

    It 'is slow in yoga, and the spectrum says so' {
        $rows = Get-HrvBreathing "$folder/yoga/*.med"
        $rows.Where({ $_.BreathingRate -gt 2 -and $_.BreathingRate -lt 9 }).Count | Should -Be 4
        @((Get-HrvSpectrum "$folder/yoga/*.med").Notes -like '*below the HF band*').Count | Should -Be 4
    }

    It 'brings no note to the 46 recordings without meditation' {
        $rows = Get-ChildItem $folder -Recurse -File -Exclude *.med | Get-HrvSpectrum
        $rows.Count | Should -Be 46
        $rows.Notes -like '*Breathing seems*' | Should -BeNullOrEmpty
    }
}

Describe 'Breathing from an ECG' -Skip:(-not $hasBelt) {
    BeforeAll {
        $path = Get-DataPath 'signals/text/rest-ecg-ppg-rsp-100hz.csv'
        $series = Import-RRSeries $path -Channel ECG -SampleRate 100
    }

    It "is within 1.5 of the belt's 16.6 a minute" {
        $found = Find-HeartBeat (Import-HrvSignal $path -Channel ECG -SampleRate 100).ToArray() -SampleRate 100
        ($series, $found | Get-HrvBreathing).Source | Should -Be 'Belt', 'Ecg'
        foreach ($row in $series, $found, ($series | Repair-RRSeries) | Get-HrvBreathing) {
            Assert-Near $row.BreathingRate 16.6 1.5 BreathingRate
        }
    }
}

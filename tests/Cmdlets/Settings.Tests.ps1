BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 500
}

Describe '-Setting' {
    It 'gives <Group> what <Command> gives' -ForEach @(
        @{ Group = 'Spectrum'; Command = 'Get-HrvSpectrum'; Index = 'Hf'; With = @{ Window = '00:02:00' } }
        @{ Group = 'Spectrum'; Command = 'Get-HrvSpectrum'; Index = 'Hf'; With = @{ Method = 'Burg'; Order = 9 } }
        @{ Group = 'Spectrum'; Command = 'Get-HrvSpectrum'; Index = 'Hf'; With = @{ NoSplineCorrection = $true } }
        @{ Group = 'TimeDomain'; Command = 'Get-HrvTimeDomain'; Index = 'PnnX'; With = @{ PnnThreshold = 20 } }
        @{ Group = 'Mfdfa'; Command = 'Get-Mfdfa'; Index = 'HolderWidth'; With = @{ Q = -2..2; MaxScale = 60 } }
        @{ Group = 'Entropy'; Command = 'Get-HrvEntropy'; Index = 'SampEn'; With = @{ dimension = 3 } }
    ) {
        $row = $series | Measure-Hrv -Include $Group -Setting @{ $Group = $With }
        $row.$Index | Should -Be ($series | & $Command @With).$Index
        $row.$Index | Should -Not -Be ($series | & $Command).$Index
    }

    It 'refuses <Text> before any work' -ForEach @(
        @{ Setting = @{ Spektrum = @{} }; Text = 'no group' }
        @{ Setting = @{ Spectrum = @{ Band = 1 } }; Text = 'no option' }
        @{ Setting = @{ Spectrum = 'Lomb' }; Text = 'takes a hashtable' }
        @{ Setting = @{ Spectrum = @{ Method = 'Fast' } }; Text = 'not a value' }
        @{ Setting = @{ Entropy = @{ Dimension = 99 } }; Text = '1 to 10' }
        @{ Setting = 'no-such.psd1'; Text = 'cannot be read' }
    ) {
        { Measure-Hrv no-such.txt -Setting $Setting } | Should -Throw "*$Text*" -ErrorId 'InvalidParameter,*'
    }

    It 'reads a file as data, for the report too' {
        Set-Content "$TestDrive/lab.psd1" '@{ Dfa = @{ ShortRange = 4, 12 } }'
        $series | Export-HrvReport "$TestDrive/r.html" -Include Dfa -Setting "$TestDrive/lab.psd1"
        Get-Content "$TestDrive/r.html" -Raw | Should -Match 'ShortRange 4 to 12'
        Set-Content "$TestDrive/lab.psd1" "@{ Dfa = (New-Item '$TestDrive/ran') }"
        { $series | Measure-Hrv -Setting "$TestDrive/lab.psd1" } | Should -Throw '*only plain values*'
        "$TestDrive/ran" | Should -Not -Exist
    }

    It 'leaves a piped result its own, unless the call sets its group' {
        $lomb = $series | Get-HrvSpectrum -Method Lomb
        ($lomb | Measure-Hrv -Include Spectrum).SpectrumMethod | Should -Be 'Lomb'
        ($lomb | Measure-Hrv -Include Spectrum -SpectrumMethod Burg).SpectrumMethod | Should -Be 'Burg'
    }
}

Describe 'A population' {
    It 'gives a mouse its unit, bands and threshold, through steps and a saved file' {
        $time = 0
        $intervals = foreach ($beat in 1..3000) {
            $interval = 100 + 4 * [Math]::Sin([Math]::Tau * 0.5 * $time) + 2 * [Math]::Sin([Math]::Tau * 2 * $time)
            $time += $interval / 1000
            $interval
        }
        $intervals | ConvertTo-RRSeries -Population Mouse | Repair-RRSeries -Rule Range |
            Export-RRSeries "$TestDrive/mouse.csv"
        $row = Measure-Hrv "$TestDrive/mouse.csv" -Include TimeDomain, Spectrum
        $row.Population, $row.Beats, $row.TimeDomainPnnThreshold | Should -Be 'Mouse', 3000, 5
        Assert-Near $row.Lf 8 0.2 'LF'
        Assert-Near $row.Hf 2 0.1 'HF'
        Assert-Near $row.LnHf ([Math]::Log(2)) 0.05 'LnHf'
        Assert-Near $row.LnRmssd ([Math]::Log($row.Rmssd)) 1e-12 'LnRmssd'
        $row.Notes | Should -Not -Match "adult's bands"
    }

    It "spares a dog's breathing, and not its false beats" {
        $breaths = 1..60 | ForEach-Object { 1100 + $_ % 7; 1000; 520; 470; 480 + $_ % 5; 900 }
        ($breaths | ConvertTo-RRSeries -Population Dog | Repair-RRSeries).CorrectedPercent | Should -Be 0
        $breaths[152] = 150
        ($breaths | ConvertTo-RRSeries -Population Dog | Get-RRArtifact).Index | Should -Be 152
    }
}

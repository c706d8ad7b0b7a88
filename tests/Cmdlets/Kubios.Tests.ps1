BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 1200
}

Describe "Kubios's conventions" {
    It 'come from the settings file, and stand in the row' {
        $row = $series | Measure-Hrv -Include TimeDomain, Spectrum -Setting (Get-ProjectPath examples/Kubios.psd1)
        $row.TimeDomainConvention | Should -Be Kubios
        $row.SpectrumSplineCorrection | Should -BeFalse
        $row.Tinn | Should -Be ($series | Get-HrvTimeDomain -Convention Kubios).Tinn
    }

    It 'give the same PnsIndex and SnsIndex as the default, and only to adults' {
        $rows = ($series | Get-HrvTimeDomain), ($series | Get-HrvTimeDomain -Convention Kubios)
        $rows[0].SnsIndex | Should -BeOfType double
        $rows[0].SnsIndex | Should -Be $rows[1].SnsIndex
        $child = $series.ToArray() | ConvertTo-RRSeries -Population Child | Get-HrvTimeDomain
        $child.PnsIndex | Should -BeNullOrEmpty
        "$($child.GetNotes())" | Should -BeLike '*norms are for adults*'
    }

    It 'detrend only with -Detrend, and tell of a grid that is too coarse' {
        ($series | Convert-RRSeries -Detrend -Convention Kubios).Steps | Should -BeLike '*500 at 4 Hz, as Kubios*'
        ($series | Convert-RRSeries -Detrend -Convention Kubios -ResampleRate 0.5 | Get-HrvTimeDomain).Notes |
            Should -BeLike '*lost the fast changes*'
        { $series | Convert-RRSeries -HeartRate -Convention Kubios } | Should -Throw -ErrorId 'InvalidParameter,*'
    }
}

Describe 'Get-HrvSpectrum -Overlap' {
    It 'is a percentage that changes the segments' {
        $rows = ($series | Get-HrvSpectrum), ($series | Get-HrvSpectrum -Overlap 75)
        $rows.OverlapPercent | Should -Be 50, 75
        $rows[1].Hf | Should -Not -Be $rows[0].Hf
        foreach ($bad in 0.5, -1, 100, [double]::NaN) {
            { $series | Get-HrvSpectrum -Overlap $bad } | Should -Throw -ErrorId 'InvalidParameter,*'
        }
    }
}

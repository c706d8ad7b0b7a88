BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $ramp = Join-Path $TestDrive 'ramp.txt'
    Write-Ramp $ramp
}

Describe 'Get-HrvThreshold' {
    It 'finds both thresholds and draws them' {
        $row = Get-HrvThreshold $ramp
        Assert-Near $row.AerobicHR 124.0 10
        Assert-Near $row.AnaerobicHR 155.2 10
        $row | Export-HrvPlot "$TestDrive/ramp.svg"
        Get-Content "$TestDrive/ramp.svg" -Raw | Should -Match ('Aerobic, {0:F0} bpm' -f $row.AerobicHR)
    }

    It 'gives null and the reason at rest' {
        $row = New-RRSeries -Beats 600 | Get-HrvThreshold
        $row.AerobicHR | Should -BeNullOrEmpty
        $row.Notes | Should -BeLike '*No AerobicHR: there is no ramp*'
    }

    It 'checks its window and puts it in the row' {
        (Get-HrvThreshold $ramp -Window 00:01:30).WindowSeconds | Should -Be 90
        { Get-HrvThreshold $ramp -Window 5 } | Should -Throw -ErrorId 'InvalidParameter,*'
    }

    It 'joins Measure-Hrv and the report only when it is named' {
        (Measure-Hrv $ramp -Exclude Nonlinearity, Ardi).PSObject.Properties.Name | Should -Not -Contain AerobicHR
        (Measure-Hrv $ramp -Include Threshold).AerobicHR | Should -Be (Get-HrvThreshold $ramp).AerobicHR
        $ramp | Export-HrvReport "$TestDrive/ramp.html" -Include Threshold
        Get-Content "$TestDrive/ramp.html" -Raw | Should -Match 'Anaerobic, \d+ bpm'
    }
}

Describe 'Get-Dfa -Overlap' {
    It 'changes the boxes and stands in the row' {
        $rows = (Get-Dfa $ramp), (Get-Dfa $ramp -Overlap)
        $rows.Overlap | Should -Be $false, $true
        $rows[1].DfaAlpha1 | Should -Not -Be $rows[0].DfaAlpha1
    }
}

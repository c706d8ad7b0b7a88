BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $holter = Join-Path $TestDrive 'holter.csv'
    Write-Turbulence $holter
}

Describe 'Get-HrvTurbulence' {
    It 'finds the made response, and shows it' {
        $row = Import-RRSeries $holter -Tag @{ Subject = 'A' } | Get-HrvTurbulence
        $row.Notes | Should -BeNullOrEmpty
        $row | Out-String -Width 80 | Should -Match 'holter.csv +.2.50 +10.00 +6 Subject=A'
        ($row | Get-HrvCurve | Where-Object X -EQ 0).Y | Should -Be 1100
        $row | Export-HrvPlot "$TestDrive/holter.svg"
        Get-Content "$TestDrive/holter.svg" -Raw | Should -Match 'Slope 10.0 ms/beat'
    }

    It 'gives null and the reason without labels, in a report too' {
        $series = New-RRSeries -Beats 300
        $row = $series | Get-HrvTurbulence
        $row.EctopicBeats | Should -BeNullOrEmpty
        $row.Notes | Should -BeLike '*have no labels*'
        $series | Export-HrvReport "$TestDrive/none.html" -Include Turbulence
        Get-Content "$TestDrive/none.html" -Raw | Should -Match 'have no labels'
    }

    It 'says when cleaning took its beats' {
        $row = Select-RRSeries $holter -Normal | Get-HrvTurbulence
        $row.TurbulenceOnset | Should -BeNullOrEmpty
        $row.Notes | Should -BeLike '*Cleaning takes away*'
    }

    It 'joins Measure-Hrv and the report only when it is named' {
        (Measure-Hrv $holter -Exclude Nonlinearity).PSObject.Properties.Name | Should -Not -Contain TurbulenceOnset
        Assert-Near (Measure-Hrv $holter -Include Turbulence).TurbulenceOnset -2.5 1e-9
        $holter | Export-HrvReport "$TestDrive/holter.html" -Include Turbulence
        Get-Content "$TestDrive/holter.html" -Raw | Should -Match 'Slope 10.0 ms/beat'
    }
}

Describe 'Measure-Hrv with turbulence' {
    BeforeAll { Write-Turbulence "$TestDrive/beats.csv" }

    It 'does not advise removing the beats that it needs' {
        $row = Measure-Hrv "$TestDrive/beats.csv" -Include Turbulence -WarningAction SilentlyContinue
        $row.EctopicBeats | Should -Be 6
        $row.Notes | Should -Not -Match 'Select-RRSeries|Repair-RRSeries'
    }

    It 'still warns for the other indices' {
        (Measure-Hrv "$TestDrive/beats.csv" -Include Turbulence, TimeDomain -WarningAction SilentlyContinue).Notes |
            Should -Match 'labelled abnormal.*only for the other indices'
    }
}

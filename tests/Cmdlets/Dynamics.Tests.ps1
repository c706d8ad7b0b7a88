BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $heart = New-RRSeries -Beats 500
    $henon = New-RRSeries -Model Henon -Beats 5000
}

Describe 'Get-HrvRecurrence' {
    It 'checks its settings and puts them in the row' {
        $row = $heart | Get-HrvRecurrence -Dimension 4 -Lag 2
        $row.Dimension, $row.Lag, $row.Radius | Should -Be 4, 2, 2
        ($heart | Get-HrvRecurrence -Dimension 4 -Lag 2 -Radius 1).RecurrenceRate |
            Should -BeLessThan $row.RecurrenceRate
        { $heart | Get-HrvRecurrence -Radius 50 } | Should -Throw -ErrorId 'InvalidParameter,*'
    }

    It 'says so when its plot leaves beats out' {
        $heart | Get-HrvRecurrence | Export-HrvPlot "$TestDrive/plot.svg"
        Get-Content "$TestDrive/plot.svg" -Raw | Should -Match 'one in 4 shown'
    }
}

Describe 'Get-HrvAttractor' {
    It 'finds the values of the Henon map and draws the fits' {
        $row = $henon | Get-HrvAttractor -Dimension 3
        Assert-Near $row.CorrelationDimension 1.21 0.1
        Assert-Near $row.Lyapunov 0.42 0.05
        ($row | Get-HrvCurve -Curve Divergence).Line | Should -Contain Fit
        $row | Export-HrvPlot "$TestDrive/sum.svg"
        Get-Content "$TestDrive/sum.svg" -Raw | Should -Match 'Slope 1\.\d\d'
    }

    It 'gives null, the reason and no fit for noise' {
        $row = New-RRSeries -Model Fgn -Beats 2000 | Get-HrvAttractor
        $row.CorrelationDimension, $row.Lyapunov | Should -Be $null, $null
        "$($row.GetNotes())" | Should -BeLike '*no scaling region*'
        ($row | Get-HrvCurve).Line | Select-Object -Unique | Should -Be Measured
    }
}

Describe 'The groups Recurrence and Attractor' {
    It 'join Measure-Hrv and the report only when they are named' {
        $names = ($heart | Measure-Hrv -Exclude Nonlinearity, Ardi).PSObject.Properties.Name
        $names -match 'Determinism|Lyapunov' | Should -BeNullOrEmpty
        ($henon | Measure-Hrv -Include Attractor -Setting @{ Attractor = @{ Dimension = 3 } }).Lyapunov |
            Should -Be ($henon | Get-HrvAttractor -Dimension 3).Lyapunov
        $heart | Export-HrvReport "$TestDrive/report.html" -Include Recurrence, Attractor
        Get-Content "$TestDrive/report.html" -Raw |
            Should -Match '(?s)Recurrence plot.*Correlation sum.*Divergence of neighbours'
    }

    It 'have tables that are whole at 80 columns' {
        $heart | Get-HrvRecurrence | Out-String -Width 80 | Should -Match 'Determinism +Tags'
        $henon | Get-HrvAttractor -Dimension 3 | Out-String -Width 80 | Should -Match 'Lyapunov +Tags'
    }
}

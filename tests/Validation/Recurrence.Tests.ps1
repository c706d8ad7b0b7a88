BeforeDiscovery {
    $hasSample = Test-Path (Get-DataPath 'formats/kubios/recurrence-rr.csv')
    if (-not $hasSample) {
        Write-Warning 'The check of recurrence is skipped: -DataPath has no formats/kubios/recurrence-rr.csv.'
    }
}

Describe 'Recurrence' -Skip:(-not $hasSample) {
    It 'gives the five values of Kubios 2.2, to their last printed digit' {
        $row = Get-HrvRecurrence (Get-DataPath 'formats/kubios/recurrence-rr.csv')
        Assert-Near $row.RecurrenceRate 37.231 0.0005 'The rate'
        Assert-Near $row.Determinism 99.055 0.0005 'Determinism'
        Assert-Near $row.MeanLine 11.501 0.0005 'The mean line'
        $row.LongestLine | Should -Be 235
        Assert-Near $row.LineEntropy 3.2120 0.00005 'The entropy'
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    function Get-Completion([string] $Typed) { (TabExpansion2 $Typed $Typed.Length).CompletionMatches.CompletionText }
}

Describe 'Tab' {
    It 'completes <Typed>' -ForEach @(
        @{ Typed = 'Measure-Hrv a | Select-Object Rmss'; Words = 'Rmssd' }
        @{ Typed = 'Measure-Hrv a | Where-Object { $_.HolderP'; Words = 'HolderPeak' }
        @{ Typed = 'Measure-Hrv a | Sort-Object SpectrumMe'; Words = 'SpectrumMethod' }
        @{ Typed = 'Import-RRSeries a -NamePattern "(?<Id>.)(?<Arm>.)" | Compare-Hrv X -GroupBy '; Words = 'Id', 'Arm' }
        @{ Typed = 'New-RRSeries -Tag @{ "My arm" = 1 } | Export-HrvReport a -PairBy '; Words = "'My arm'" }
        @{ Typed = 'Set-HrvTag a @{ Dose = 1 } | Measure-Hrv -Setting @{ Dfa = 1 } | Get-HrvTrend X -GroupBy D'
            Words = 'Dose' }
        @{ Typed = 'Split-RRSeries a | Get-Dfa | Test-HrvEffect X -Within W'; Words = 'Window' }
    ) {
        Get-Completion $Typed | Should -Be $Words
    }

    It 'knows every column of Measure-Hrv, and adds none to a row' {
        $row = New-RRSeries -Beats 5 | Measure-Hrv -Include ([enum]::GetNames([HrvTools.HrvGroup]))
        Get-Completion 'Measure-Hrv a | Select-Object ' | Sort-Object |
            Should -Be ($row.PSObject.Properties.Name | Sort-Object)
        (New-RRSeries | Measure-Hrv -Include Dfa).PSObject.Properties.Name | Should -Not -Contain 'Rmssd'
    }

    It 'finds tags in a variable, and columns in a CSV' {
        $global:completedRows = @(New-RRSeries -Tag @{ State = 'pre' } | Get-Dfa)
        try { Get-Completion '$completedRows | Compare-Hrv X -GroupBy ' | Should -Be 'State' }
        finally { Remove-Variable completedRows -Scope Global }
        Set-Content "$TestDrive/rows.csv" '"Arm","Age"', 'a,1'
        Get-Completion "Import-Csv '$TestDrive/rows.csv' | Compare-Hrv X -GroupBy A" | Should -Be 'Arm', 'Age'
        Get-Completion "Import-RRSeries '$TestDrive/rows.csv' -GroupBy Ar" | Should -Be 'Arm'
    }

    It 'runs no command of the line' {
        $null = Get-Completion "New-Item '$TestDrive/made' | Compare-Hrv X -GroupBy "
        "$TestDrive/made" | Should -Not -Exist
    }
}

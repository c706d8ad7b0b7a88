Describe 'A doubt' {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        $file = Join-Path $TestDrive 'dropout.txt'
        $intervals = (New-RRSeries -Beats 300).ToArray()
        $intervals[100] = 0
        Set-Content $file $intervals
    }

    It 'from the import reaches the row through steps, windows and a saved file' {
        Repair-RRSeries $file | Export-RRSeries "$TestDrive/saved.csv"
        $rows = Split-RRSeries "$TestDrive/saved.csv" -Beats 100 | Get-HrvPoincare
        $rows.Notes -match 'gap at line 101' | Should -HaveCount 2
    }

    It 'from a step reaches the row' {
        (New-RRSeries -Beats 100 | Select-RRSeries -First 500 | Get-HrvPoincare).Notes | Should -Match 'Only 100 of'
    }

    It 'from bare numbers reaches the row' { ($intervals | Get-HrvPoincare).Notes | Should -Match 'at value 101' }

    It 'that is routine is printed once a call, and stands in every row' {
        $mornings = 1..6 | ForEach-Object { New-RRSeries -Beats (120 + $_) -Seed $_ -Name "Morning $_" }
        $run = $mornings | Measure-Hrv -WarningAction Continue *>&1 | Split-Stream
        @($run.Warnings -match 'No Sdann') | Should -HaveCount 1
        @($run.Warnings -match "DVV test's authors") | Should -HaveCount 1
        $run.Output.Notes -match 'No Sdann' | Should -HaveCount 6
    }

    It 'about labels hides none about outliers' {
        $run = New-RRSeries -Ectopic 1 -Missed 3 | Get-HrvPoincare -WarningAction Continue *>&1 | Split-Stream
        @($run.Warnings -match 'labelled abnormal|far from their neighbours') | Should -HaveCount 2
    }

    It 'about the bands at <Rate> bpm is <Expected>' -ForEach @(
        @{ Rate = 70; Expected = 'none' }
        @{ Rate = 175; Expected = 'breathing' }
        @{ Rate = 400; Expected = 'species' }
    ) {
        $heart = New-RRSeries -Beats 2000 -HeartRate $Rate -Deviation 3 -BreathingAmplitude 2
        $notes = ($heart | Get-HrvSpectrum).Notes
        $notes -match 'adult' | Should -Be ($Expected -eq 'species')
        $notes -match 'breathing' | Should -Be ($Expected -eq 'breathing')
    }
}

Describe 'A note' {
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

    It 'that is routine goes to the verbose stream and GetNotes() alone' {
        $run = New-RRSeries -Beats 300 | Measure-Hrv -WarningAction Continue -Verbose *>&1 | Split-Stream
        $verbose, $row = $run.Output.Where({ $_ -is [Management.Automation.VerboseRecord] }, 'Split')
        $run.Warnings | Should -BeNullOrEmpty
        $row.Notes | Should -BeNullOrEmpty
        @($verbose -match 'No Sdann') | Should -HaveCount 1
        $note = $row.GetNotes() | Where-Object Index -eq Sdann
        $note.Id, $note.Level | Should -Be 'NoValue', 'Routine'
    }

    It 'knows its stretch, and stays out of the windows that lie elsewhere' {
        $series = ConvertTo-RRSeries (@(1000) * 100 + 0 + @(1000) * 299)
        $note = $series.GetNotes()[0]
        $note.Id, $note.Level, $note.Start, $note.End | Should -Be 'Dropout', 'Warning', 100, 101
        ($series | Split-RRSeries -Duration 80 | Get-HrvTimeDomain).Notes.ForEach({ $_ -match 'became a gap' }) |
            Should -Be $false, $true, $false, $false, $false
    }

    It 'is printed once in a pipeline' {
        $WarningPreference = 'Continue'
        $run = & { Import-RRSeries $file | Repair-RRSeries | Get-HrvPoincare | Get-Dfa } 3>&1 | Split-Stream
        $run.Warnings | Should -BeLike 'dropout.txt: *gap at line 101.'
        $run.Warnings | Should -HaveCount 1
    }

    It 'names its recording and event' {
        $events = @{ Event = 'Rest'; Start = 0; End = 200 }, @{ Event = 'Task'; Start = 0; End = 210 }
        $run = New-RRSeries -Beats 200 -Missed 1 -Name S1 | Split-RRSeries -Event $events |
            Get-HrvPoincare -WarningAction Continue 3>&1 | Split-Stream
        $run.Warnings -match 'lie far' -replace ':.*' | Should -Be 'S1, Event Rest', 'S1, Event Task'
    }

    It 'does not advise cleaning what was cleaned' {
        $series = New-RRSeries -Missed 1
        ($series | Get-HrvPoincare).Notes | Should -Match 'Repair-RRSeries'
        ($series | Repair-RRSeries -MaxInterval 5000 | Get-HrvPoincare).Notes | Should -Match 'Cleaning left them in'
    }

    It 'tells of a setting for a group that does not run' {
        $run = New-RRSeries | Measure-Hrv -Include Poincare -Setting @{ Recurrence = @{ Dimension = 5 } } `
            -WarningAction Continue 3>&1 | Split-Stream
        $run.Warnings | Should -BeLike '*options for Recurrence*'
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

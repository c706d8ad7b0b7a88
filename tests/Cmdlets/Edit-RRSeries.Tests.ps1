Describe 'Edit-RRSeries' {
    BeforeAll {
        $steady = @(800) * 20
        $values = $steady + 345, 455 + $steady + 2400 + $steady + 500, 1100 + $steady + 9000 + $steady
        $series = ConvertTo-RRSeries $values -Name one -Tag @{ Dose = -0.5; Group = $null }
    }

    It 'takes saved artefacts in the culture <_>' -ForEach 'en-US', 'de-DE', 'sv-SE', 'fa-IR' {
        $path = Join-Path $TestDrive 'edits.csv'
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $series | Get-RRArtifact | Export-Csv $path
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        (Import-Csv $path).Action | Should -Be 'Delete', 'Add', 'Label', 'Exclude'
        foreach ($table in $path, (Import-Csv $path), ($series | Get-RRArtifact)) {
            $edited = $series | Edit-RRSeries -Edit $table
            $edited.Steps | Should -BeLike '*4 edits (2 beats added, 1 beat deleted, 1 beat labelled, 1 interval*'
            $normal = $edited | Select-RRSeries -Normal -WarningAction Ignore
            $normal.ToArray().ForEach({ [math]::Round($_, 6) }) | Should -Be (@(800) * 104)
        }
    }

    It 'serves a batch from one table, and reports rows with no recording' {
        $other = ConvertTo-RRSeries $values -Name two
        $table = 'two', 'three' | ForEach-Object { @{ Name = $_; Action = 'delete'; Time = 16.3 } }
        $edited = $series, $other | Edit-RRSeries -Edit $table -WarningVariable warnings -WarningAction SilentlyContinue
        $edited.Beats | Should -Be 106, 105
        "$warnings" | Should -BeLike '*row 2 (three*'
    }

    It 'notes a list of artefacts that was made from a part of the series' {
        $ofPart = $series | Select-RRSeries -Skip 15 | Get-RRArtifact | Where-Object Action -EQ Exclude
        $notes = foreach ($list in $ofPart, ($series | Get-RRArtifact)) {
            $edited = $series | Edit-RRSeries -Edit $list -WarningAction Ignore
            ($edited | Get-HrvTimeDomain -WarningAction Ignore).Notes
        }
        $notes[0] | Should -BeLike '*Interval that is not at their Time*'
        $notes[1] | Should -Not -BeLike '*not at their Time*'
    }

    It 'passes a series on when there are no edits' {
        ($series | Edit-RRSeries -Edit @() -WarningAction Ignore).ToArray() | Should -Be $values
        ($series | Edit-RRSeries -Edit $null -WarningAction Ignore).ToArray() | Should -Be $values
    }

    It 'refuses a row that makes no sense' -ForEach @(
        @{ Row = @{ Action = 'Move'; Time = 8 } }
        @{ Row = @{ Action = 'Label'; Time = 8; Label = 'v' } }
        @{ Row = @{ Action = 'Exclude'; Time = 8 } }
        @{ Row = @{ Action = 'Delete'; Time = 8.4 } }
    ) {
        { $series | Edit-RRSeries -Edit $Row -ErrorAction Stop } | Should -Throw '*row 1*' -ErrorId 'InvalidInput,*'
    }

    It 'keeps a decision through splitting and a saved file' {
        $path = Join-Path $TestDrive 'edited.csv'
        $series | Edit-RRSeries -Edit @{ Action = 'Label'; Time = 51.7; Label = 'N' } |
            Split-RRSeries -Beats 80 | Export-RRSeries $path
        (Get-RRArtifact $path -IgnoreLabels).Kind | Should -Be 'Extra', 'Missed'
    }
}

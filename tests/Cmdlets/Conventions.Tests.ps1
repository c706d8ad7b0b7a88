BeforeDiscovery {
    $main = 'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi'
    $analyses = $main + 'Get-HrvThreshold' +
        'Get-HrvBreathing' +
        'Get-HrvRecurrence' + 'Get-HrvAttractor' + 'Get-HrvFractal' + 'Get-HrvEmbedding' +
        'Get-HrvTimeDomain', 'Get-HrvSpectrum', 'Get-HrvPoincare', 'Get-HrvEntropy', 'Get-Dfa', 'Measure-Hrv'
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $series = New-RRSeries -Beats 420 -Tag ([ordered]@{ Subject = 'A'; Visit = 2 })
    $good = Join-Path $TestDrive 'good.txt'
    $series | Export-RRSeries $good
}

Describe 'The build under test' {
    It 'is the one asked for' { [HrvTools.RRSeries].Assembly.Location | Should -BeLike "*$((Get-TestSetting).Target)*" }
}

Describe '<_>' -ForEach $analyses {
    BeforeAll { $command = $_ }

    It 'gives one answer for every form of input' {
        $rows = @(
            & $command $good
            & $command -Path (Join-Path $TestDrive 'goo*.txt')
            & $command -LiteralPath $good
            Get-ChildItem $good | & $command
            $good | & $command
            & $command $series
            & $command -InputObject $series.ToArray()
            $series.ToArray() | & $command
            Get-Content $good | & $command
            $series | Get-AlphaC | & $command
        )
        $rows.Count | Should -Be 10
        @(
            $rows | Select-Object * -ExcludeProperty Name, Steps, Subject, Visit | ConvertTo-Csv |
                Select-Object -Skip 1 -Unique
        ).Count | Should -Be 1
    }

    It 'gives a flat row that starts with the name and tags and cannot be changed' {
        $row = $series | & $command
        $names = $row.PSObject.Properties.Name
        $names[0..2] | Should -Be 'Name', 'Subject', 'Visit'
        'Beats', 'Gaps', 'Steps', 'CorrectedPercent' | Should -BeIn $names
        $row.PSObject.Properties.Where({
            $null -ne $_.Value -and $_.Value -isnot [ValueType] -and $_.Value -isnot [string]
        }) | Should -BeNullOrEmpty
        foreach ($name in $names) { { $row.$name = 1 } | Should -Throw }
    }

    It 'has a table view that fits 100 columns, and curves' {
        $row = $series | & $command
        $lines = ($row | Out-String -Width 100).Trim() -split '\r?\n'
        $lines.Count | Should -Be 3
        $lines[2] | Should -Match '^Synthetic Heart +420 .* Subject=A'
        ($row | Get-HrvCurve | Select-Object -First 1).PSObject.Properties.Name |
            Should -Be 'Name', 'Subject', 'Visit', 'Curve', 'Line', 'X', 'Y'
    }
}

Describe '<_> on bad files' -ForEach $main {
    It 'gives one error each, naming the file, and goes on' {
        $bad = [ordered]@{
            EmptyInput      = ''
            ConstantSeries  = "800`n" * 500
            TooShort        = "800`n810`n790"
            NotNumeric      = "a`nb"
            UnknownFormat   = "`0`u{1}`u{2}`u{3}`u{4}"
            InvalidInterval = "800`n-5`n790"
        }
        $paths = $bad.Keys | ForEach-Object {
            Set-Content ($path = Join-Path $TestDrive "$_.bad") $bad[$_] -NoNewline
            $path
        }
        $run = & $_ ($paths + (Join-Path $TestDrive 'FileNotFound.bad') + $good) -ErrorAction Continue 2>&1 |
            Split-Stream
        $run.ErrorIds | Should -Be (@($bad.Keys) + 'FileNotFound')
        0..6 | ForEach-Object { $run.Errors[$_] | Should -BeLike "*$($run.ErrorIds[$_]).bad: *" }
        $run.Output.Name | Should -Be 'good.txt'
    }
}

Describe 'Bad parameters' {
    It 'fail before any work: <_>' -ForEach @(
        'Get-Mfdfa none -MinScale 50 -MaxScale 20', 'Get-Mfdfa none -Order 3 -MinScale 4',
        'Get-Mfdfa none -Q ([double]::NaN)', 'Test-Nonlinearity none -Surrogates 18'
        'Get-Ardi none -SegmentLength 35', 'Get-Ardi none -Threshold 31', 'Import-RRSeries none -NamePattern "("',
        'Import-RRSeries none -NamePattern "C\d"'
        'Select-RRSeries none -First 1 -Last 1', 'Split-RRSeries none', 'Split-RRSeries none -Beats 9 -Step 00:00:05',
        'Convert-RRSeries none -Difference -HeartRate'
        'Get-HrvSpectrum none -LfBand 0.04, 2.5', 'Get-Dfa none -ShortRange 4', 'Get-HrvEntropy none -Tolerance 20',
        'Repair-RRSeries none -MaxChange 20 -MinInterval 300'
        'New-RRSeries -Model Henon -Hurst 0.3', 'Measure-Hrv none -Include Dfa -Exclude Dfa',
        '1 | Compare-Hrv X -GroupBy G -Test Wilcoxon'
    ) {
        [scriptblock]::Create($_) | Should -Throw -ErrorId 'InvalidParameter,*'
    }
}

Describe 'A batch' {
    It 'keeps its order and its values at any thread count' {
        $batch = 1..30 | ForEach-Object { New-RRSeries -Beats (200 + $_ % 5 * 900) -Seed $_ -Name "S$_" }
        $rows = $batch | Get-AlphaC -ThrottleLimit 4
        $rows.Name | Should -Be $batch.Name
        $rows.AlphaC | Should -Be ($batch | Get-AlphaC -ThrottleLimit 1).AlphaC
    }

    It 'keeps one set of columns when tags differ' {
        $rows = Get-AlphaC (New-RRSeries -Tag @{ A = 1 }), (New-RRSeries -Tag @{ B = 2 }) | ConvertTo-Csv |
            ConvertFrom-Csv
        "$($rows[0].A)|$($rows[0].B)|$($rows[1].A)|$($rows[1].B)" | Should -Be '1|||2'
    }

    It 'renames a tag that would hide a property' {
        $row = New-RRSeries -Tag @{ Beats = 'x' } | Get-AlphaC
        $row.Beats, $row.TagBeats | Should -Be 1000, 'x'
    }

    It 'warns once of uncleaned beats, and names the cure' {
        (New-RRSeries -Ectopic 5 | Get-AlphaC -WarningAction Continue 3>&1 | Split-Stream).Warnings -join '|' |
            Should -Match '^[^|]*Select-RRSeries -Normal[^|]*$'
        ((New-RRSeries -Missed 5).ToArray() | Get-AlphaC -WarningAction Continue 3>&1 | Split-Stream).Warnings |
            Should -BeLike '*5 of 995*Repair-RRSeries*'
    }

    It 'refuses a row that has lost its series' {
        { [pscustomobject]@{ Name = 'x' } | Get-AlphaC -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
    }
}

Describe 'Text piped to <_>' -ForEach 'ConvertTo-RRSeries', 'Select-RRSeries' {
    BeforeAll { $reader = $_ }

    It 'has a gap for an empty cell, and none for a blank line' {
        $run = ('Beat,RR', '1,800', '2,810', '3,', '4,900' | ConvertFrom-Csv | ForEach-Object { "$($_.RR)" }) |
            & $reader -WarningAction Continue 3>&1 | Split-Stream
        $run.Output[0].GetGapIndices() | Should -Be 2
        $run.Warnings | Should -BeLike '*gap at value 3*'
        Set-Content "$TestDrive/spaced.txt" '800', '', '810', '', '900'
        $series = Get-Content "$TestDrive/spaced.txt" | & $reader -WarningAction Stop
        $series.Beats, $series.Gaps | Should -Be 3, 0
    }

    It 'is read as one column' {
        ('1,012', '1,020', '990', '1,005' | & $reader).ToArray() | Should -Be 1012, 1020, 990, 1005
        ('1,012', '1,020', '0,990' | & $reader).ToArray() | Should -Be 1012, 1020, 990
    }
}

BeforeDiscovery {
    $recipes = [regex]::Matches((Get-Content (Get-ProjectPath 'docs/recipes.md') -Raw), '(?m)^## (.+)') |
        ForEach-Object { $_.Groups[1].Value }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'

    # Runs the blocks in order and in one scope, as a reader would. A text block is what the one before should print.
    function Invoke-Page([string] $Markdown) {
        $ErrorActionPreference = 'Stop'
        $pattern = '(?s)```powershell\n(?<Code>.*?)```(\s*```text\n(?<Shown>.*?)```)?'
        foreach ($block in [regex]::Matches($Markdown, $pattern)) {
            $code = $block.Groups['Code'].Value
            $code = $code.Replace('Import-Module HrvTools', "Import-Module '$(Get-ProjectPath HrvTools.psd1)'")
            $printed = . ([scriptblock]::Create($code)) | Out-String -Width 120
            if ($block.Groups['Shown'].Success) { @{ Shown = $block.Groups['Shown'].Value; Printed = $printed } }
        }
    }

    function Get-ChartText([string] $Path) { ([xml](Get-Content $Path -Raw)).DocumentElement.InnerText }
}

Describe 'The tutorial' {
    BeforeAll {
        Push-Location $TestDrive
        $page = Get-Content (Get-ProjectPath 'docs/tutorial.md') -Raw
        $outputs = Use-Culture '' { Invoke-Page $page }
        $table = Import-Csv hrv.csv
    }

    AfterAll { Pop-Location }

    It 'shows what its commands print' {
        $outputs | Should -HaveCount 5
        foreach ($output in $outputs) {
            "$(-split ($output.Printed -replace '\e\[[\d;]*m'))" | Should -BeExactly "$(-split $output.Shown)"
        }
    }

    It 'makes a table of eight people in two conditions, cleaned and five minutes long' {
        ($table | Group-Object Subject, Condition).Count | Should -Be 16
        $table.Condition | Select-Object -Unique | Should -Be 'rest', 'slow'
        $table | ForEach-Object { Assert-Near ([double]$_.DurationSeconds) 300 2 $_.Name }
        $table | Where-Object Notes -Match 'far from their neighbours' | Should -BeNullOrEmpty
    }

    It 'quotes the paired t-test of that table' {
        $rest, $slow = $table.Where({ $_.Condition -eq 'rest' }, 'Split')
        $change = 0..7 | ForEach-Object { [double]$slow[$_].Sdnn - [double]$rest[$_].Sdnn } |
            Measure-Object -Average -StandardDeviation
        $dz = $change.Average / $change.StandardDeviation
        $reach = 2.3646 * $change.StandardDeviation / [math]::Sqrt(8)    # Student's t at 0.975, with 7 degrees
        $quoted = [string]::Format(
            [cultureinfo]::InvariantCulture,
            'mean difference {0:F1} ms, 95% CI {1:F1} to {2:F1}, t(7) = {3:F2}, p < 0.001, dz = {4:F2}',
            @($change.Average, ($change.Average - $reach), ($change.Average + $reach), ($dz * [math]::Sqrt(8)), $dz))
        $page -replace '\n> ', ' ' | Should -MatchExactly ([regex]::Escape($quoted))
    }

    It 'draws the figure' { Get-ChartText sdnn.svg | Should -Match '(?s)(?=.*rest)(?=.*slow)(?=.*p < 0\.001)' }

    It 'writes the report, with the note on slow breathing' {
        Get-Content study.html -Raw | Should -Match '(?s)(?=.*P1-rest)(?=.*P8-slow)(?=.*below the HF band)'
    }

    It 'offers patterns that fit the names beside them' {
        $offers = [regex]::Matches($page, '(?m)^\| `(.+?)`, `(.+?)` \| `''(.+)''` \|')
        $offers | Should -HaveCount 2
        foreach ($offer in $offers) {
            $offer.Groups[1, 2].Value | ForEach-Object { $_ | Should -Match "^$($offer.Groups[3].Value)\." }
        }
    }
}

Describe 'The README' {
    It 'shows what its first example prints' {
        $output = Use-Culture '' { Invoke-Page ((Get-Content (Get-ProjectPath README.md) -Raw) -split '(?m)^## ')[0] }
        "$(-split ($output.Printed -replace '\e\[[\d;]*m'))" | Should -BeExactly "$(-split $output.Shown)"
    }
}

Describe 'The worked study' {
    BeforeAll {
        Push-Location (New-Item "$TestDrive/studies" -ItemType Directory)
        Use-Culture '' { $null = Invoke-Page (Get-Content (Get-ProjectPath 'docs/studies.md') -Raw) }
    }

    AfterAll { Pop-Location }

    It 'of meditation finds that AlphaC rises with the breathing alone' {
        $alphaC, $background, $breathing = Import-Csv meditation.csv
        [double] $alphaC.ConfidenceLow | Should -BeGreaterThan 0
        [double] $background.ConfidenceLow | Should -BeLessThan 0
        Assert-Near $breathing.MeanDifference (5 - 15) 0.5 'The change of the breathing rate'
        Import-Csv widths.csv | Should -HaveCount 16
        Get-ChartText scales.svg | Should -Match 'MaxScale 250,\s*MinScale 10'
    }

    It 'of a laboratory ends with its exclusions, table, model, figure and methods' {
        (Import-Csv excluded.csv).Subject | Should -Be 'S6', 'S6'
        (Import-Csv table1.csv).N | Should -Be 5, 5, 5, 5
        (Import-Csv model.csv).Effect | Should -Be 'Event', 'MeanHR'
        Get-Content figure1.png -AsByteStream -TotalCount 4 | Should -Be 137, 80, 78, 71
        Get-Content methods.txt -Raw | Should -Match '(?s)(?=.*ECG)(?=.*10 of 12)'
    }
}

Describe 'The recipe' {
    BeforeAll {
        $setup, $sections = (Get-Content (Get-ProjectPath 'docs/recipes.md') -Raw) -split '(?m)^## '
        $samples = New-Item (Join-Path $TestDrive 'samples') -ItemType Directory
        Push-Location $samples
        Invoke-Page $setup

        $checks = @{
            'Measure a folder of recordings'                   = {
                (Import-Csv all.csv).Where({ $_.Rmssd -and $_.AlphaC -and $_.Beats -eq 900 }) | Should -HaveCount 12
            }
            'Keep a few columns, for a spreadsheet'            = {
                $rows = Import-Csv short.csv -UseCulture
                $rows.Where({ $_.Rmssd -and $_.LfHf }) | Should -HaveCount 12
                $rows[0].PSObject.Properties.Name | Should -HaveCount 7
            }
            'Go from an ECG to the indices'                    = {
                $planted = New-RRSeries -Beats 300 -HeartRate 60 -Ectopic 3 | Repair-RRSeries | Get-HrvTimeDomain
                Assert-Near ([double](Import-Csv from-ecg.csv).Rmssd) $planted.Rmssd 1 'RMSSD'
                Get-ChartText strip.svg | Should -Match 'lead2'
            }
            'Leave out poor recordings'                        = {
                (Import-Csv good.csv).Name | Should -Be (Get-ChildItem visits).Name
            }
            'Check the beats by eye'                           = {
                Get-Content review.html -Raw | Should -Match '"name":"S1-pre.txt".*"action":"Add"'
            }
            'Measure each phase of a protocol'                 = {
                $rows = Import-Csv by-phase.csv
                $rows.Event | Should -Be (@('Rest', 'Task') * 6)
                $rows | ForEach-Object { Assert-Near ([double]$_.DurationSeconds) 300 2 $_.Name }
            }
            'Measure each sleep stage'                         = {
                Import-Csv by-stage.csv | ForEach-Object { $_.Stage, ($_.Steps -replace '.*; ') } |
                    Should -Be 'W', 'mean of 2 rows', 'N2', 'mean of 3 rows'
            }
            'Follow an index through a recording'              = {
                Get-ChartText running.svg | Should -Match 'RMSSD \(ms\)'
            }
            'Test whether one group changed more than another' = {
                $rows = Import-Csv anova.csv
                $rows.Effect | Should -Be 'Group', 'Visit', 'Group:Visit'
                [double]$rows[2].PValue | Should -BeLessThan 0.05
            }
            'See how precise a value is'                       = {
                $rows = Import-Csv precision.csv
                $rows.Where({ [double]$_.Low -lt $_.Value -and [double]$_.High -gt $_.Value }).Index |
                    Should -Be 'Rmssd', 'LfHf'
            }
            'Use other frequency bands'                        = {
                (Import-Csv bands.csv).SpectrumHfBand | Should -Match '0\.15.+0\.5$'
            }
            'Draw a curve in another program'                  = {
                $breathing = Import-Csv curve.csv | Where-Object { [double]$_.X -gt 0.15 } |
                    Sort-Object { [double]$_.Y } -Bottom 1
                Assert-Near ([double]$breathing.X) 0.25 0.02 'The peak of 15 breaths a minute'
            }
            'Write a report for each recording'                = {
                foreach ($name in 'S1-pre', 'S1-post') {
                    Get-Content "reports/$name.html" -Raw | Should -Match "(?s)$name\.txt.*<svg"
                }
            }
        }
    }

    AfterAll { Pop-Location }

    It '"<_>" works by itself' -ForEach $recipes {
        $title = $_
        $checks.Keys | Should -Contain $title
        Set-Location (Copy-Item $samples (Join-Path $TestDrive (New-Guid)) -Recurse -PassThru)[0]
        Use-Culture '' { Invoke-Page ($sections -like "$title`n*")[0] }
        & $checks[$title]
    }
}

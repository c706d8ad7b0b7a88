BeforeDiscovery {
    $types = (Get-Command -Module HrvTools).OutputType.Type.Where({ $_.Namespace -eq 'HrvTools' }).FullName |
        Sort-Object -Unique
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $tags = [ordered]@{ Subject = 'C1'; State = 'pre' }
    $series = New-RRSeries -Beats 420 -Ectopic 3 -Tag $tags
    $longName = 'MeditationStudy_2024_subjectA_session1_rr.csv'
    $rows = 1..12 | ForEach-Object {
        [pscustomobject]@{ Arm = 'pre', 'med' | Select-Object -Index ($_ % 2); Date = "2026-03-$_"
            TotalPower = 12345.6 * ($_ % 2) + 1e4 + $_ }
    }

    # Any other type must come from its cmdlet when that is given only a series.
    $recipes = @{
        'HrvTools.RRSeries'         = { $input }
        'HrvTools.HrvSignal'        = { $input | Select-RRSeries -First 20 | New-HrvSignal }
        'HrvTools.HrvComparison'    = { $rows | Compare-Hrv TotalPower -GroupBy Arm }
        'HrvTools.HrvEffect'        = { $rows | Test-HrvEffect TotalPower -Between Arm }
        'HrvTools.HrvContrast'      = { $rows | Test-HrvEffect TotalPower -Between Arm -Test Mixed -PostHoc }
        'HrvTools.HrvCorrelation'   = { $rows | Test-HrvCorrelation TotalPower -With TotalPower }
        'HrvTools.HrvSummary'       = { $rows | Get-HrvSummary TotalPower -GroupBy Arm }
        'HrvTools.HrvTrend'         = { $rows | Get-HrvTrend TotalPower -GroupBy Arm | Select-Object -Last 1 }
        'HrvTools.HrvBatchResult'   = { Invoke-HrvBatch (Write-Study $TestDrive 1 50) "$TestDrive/a.csv" -Fresh }
        'HrvTools.HrvMarker'        = {
            $Series | Export-RRSeries "$TestDrive/marked.csv" -Force
            (Get-Content "$TestDrive/marked.csv") -replace '^# Kind', "# Marker,rest,5`n# Kind" |
                Set-Content "$TestDrive/marked.csv"
            Get-HrvMarker "$TestDrive/marked.csv"
        }
        'HrvTools.IrregularStretch' = {
            $random = [Random]::new(1)
            1..400 | ForEach-Object { $random.Next(400, 1100) } | ConvertTo-RRSeries -Name $Series.Name -Tag $tags |
                Get-IrregularRhythm
        }
    }

    function Get-Sample([string] $Type, [HrvTools.RRSeries] $Series) {
        $maker = $recipes[$Type] ?? @(Get-Command -Module HrvTools).Where({ $Type -in $_.OutputType.Name })[0]
        $Series | & $maker | Select-Object -First 1
    }

    # The text under each heading, joined over the lines of a wrapped row.
    function Get-Cell([object] $Row, [int] $Width) {
        $lines = ($Row | Out-String -Width $Width) -replace '\e\[[\d;]*m' -split '\r?\n'
        $rule = [array]::FindIndex($lines, [Predicate[string]] { $args[0] -match '^[- ]+$' })
        $start = 0
        foreach ($header in (Get-FormatData $Row.GetType().FullName).FormatViewDefinition[0].Control.Headers) {
            $length = if ($header.Width) { $header.Width } else { $Width }
            $pieces = $lines[($rule - 1)..$lines.Count].ForEach({ $_.PadRight(2 * $Width).Substring($start, $length) })
            [pscustomobject]@{
                Label   = $header.Label
                Heading = $pieces[0].Trim()
                Lines   = @($pieces | Select-Object -Skip 2).Trim().Where({ $_ })
                IsText  = $header.Alignment -eq 'Left'
            }
            $start += $length + 1
        }
    }
}

Describe 'The view of <_>' -ForEach $types {
    BeforeAll {
        $type = $_
        $sample = Get-Sample $type $series
    }

    It 'leaves room for every column in 80' {
        $table = (Get-FormatData $type).FormatViewDefinition.Control
        $table.Rows.Wrap | Should -BeTrue
        $widths = $table.Headers.ForEach({ if ($_.Width) { $_.Width } else { 16 } })
        ($widths | Measure-Object -Sum).Sum + $widths.Count - 1 | Should -BeLessThan 80
    }

    It 'has whole headings, and each number on one line' {
        $sample.GetType().FullName | Should -Be $type
        foreach ($cell in Get-Cell $sample 80) {
            $cell.Heading | Should -Be $cell.Label
            if (-not $cell.IsText) { $cell.Lines.Count | Should -BeLessOrEqual 1 -Because $cell.Label }
        }
    }

    It 'loses nothing of a long name or of the tags' {
        $long = Get-Sample $type (New-RRSeries -Beats 420 -Ectopic 3 -Tag $tags -Name $longName)
        $texts = 80, 400 | ForEach-Object { (Get-Cell $long $_).ForEach({ -join $_.Lines -replace ' ' }) -join '|' }
        $texts[0] | Should -Be $texts[1]
        if (-not $long.PSObject.Properties['Property'] -and $long -isnot [HrvTools.HrvBatchResult]) {
            $texts[0] | Should -BeLike "$longName|*Subject=C1State=pre*"
        }
    }
}

Describe 'A comparison' {
    It 'shows its groups, and a small p-value in full' {
        $comparison = $rows | Compare-Hrv TotalPower -GroupBy Arm -Baseline pre
        $comparison.PValue | Should -BeLessThan 1e-9
        $comparison | Out-String -Width 80 | Should -BeLike ('*med minus pre* {0:G2} *' -f $comparison.PValue)
    }
}

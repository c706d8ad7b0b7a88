BeforeDiscovery { $hasSamples = Test-Path (Get-DataPath 'formats/expected.tsv') }

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    function Get-Flag([HrvTools.RRSeries] $Series) {
        $flags = [bool[]]::new($Series.Beats + 1)
        $Series | Get-RRArtifact -IgnoreLabels | ForEach-Object {
            foreach ($index in $_.Index..($_.Index + $_.Span - 1)) { $flags[$index] = $true }
        }
        , $flags
    }
}

Describe 'The artefact detector' -Skip:(-not $hasSamples) {
    It 'finds <Least>% of the premature beats in <Record> and leaves 99.5% of the others' -ForEach @(
        @{ Record = 'mitdb/100'; Least = 97 }
        @{ Record = 'fantasia/f1o02'; Least = 97 }
        @{ Record = 'nsr2db/nsr001'; Least = 90 }
        @{ Record = 'mitdb/119'; Least = 90 }
    ) {
        $series = Import-RRSeries (Get-DataPath "formats/wfdb-$Record")
        $labels, $flags = $series.GetLabels(), (Get-Flag $series)
        $premature = (0..($labels.Count - 1)).Where({ $labels[$_] -cmatch '[AaJSVr]' })
        $near = [Collections.Generic.HashSet[int]][int[]]@($premature | ForEach-Object { ($_ - 2)..($_ + 2) })
        $others = (0..($labels.Count - 1)).Where({ -not $near.Contains($_) })
        $found = 100 * $premature.Where({ $flags[$_] -or $flags[$_ + 1] }).Count / $premature.Count
        $spared = 100 * $others.Where({ -not $flags[$_] }).Count / $others.Count
        Write-Figure ("$Record`: found {0:F1}% of $($premature.Count), left alone {1:F2}%" -f $found, $spared)
        $found | Should -BeGreaterOrEqual $Least -Because 'the floor guards against regression'
        $spared | Should -BeGreaterOrEqual 99.5
    }

    It 'flags at most 1.5% of <_>' -ForEach 'yoga/Y1.med', 'chi/C1.med' {
        $series = Import-RRSeries (Get-DataPath "meditation/$_")
        $share = 100 * ((Get-Flag $series) -eq $true).Count / $series.Beats
        Write-Figure ("$_`: flagged {0:F2}%" -f $share)
        $share | Should -BeLessOrEqual 1.5
    }

    It 'brings <_> back to within 3% from 1% planted artefacts' -ForEach @(
        'yoga/Y1.med', 'chi/C1.med', 'chi/C5.pre', 'metron/M1'
    ) {
        $name = $_
        $clean = (Import-RRSeries (Get-DataPath "meditation/$name")).ToArray()
        $faulty = for ($i = 0; $i -lt $clean.Count; $i++) {
            $x = $clean[$i]
            switch ($i -lt $clean.Count - 1 ? $i % 300 : 0) {
                50 { 0.7 * $x; 0.3 * $x + $clean[++$i] }
                150 { $x + $clean[++$i] }
                250 { 0.4 * $x; 0.6 * $x }
                default { $x }
            }
        }
        $before, $after = $clean, (Repair-RRSeries $faulty) | Measure-Hrv -Include TimeDomain, AlphaC
        $errors = 'Rmssd', 'Sdnn', 'AlphaC' | ForEach-Object { 100 * ($after.$_ / $before.$_ - 1) }
        Write-Figure ("$name`: RMSSD {0:F1}%, SDNN {1:F1}%, AlphaC {2:F1}%" -f $errors)
        $errors | ForEach-Object { Assert-Near $_ 0 3 'The error in percent' }
    }
}

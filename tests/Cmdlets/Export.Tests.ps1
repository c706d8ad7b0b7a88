BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $hostile = '<b>R&D</b> _{x} {0}'
    $series = New-RRSeries -Beats 700 -Ectopic 3 -Name $hostile -Tag @{ Arm = $hostile }
    $study = foreach ($subject in 1..4) {
        'pre', 'med' | ForEach-Object {
            New-RRSeries -Beats 300 -Seed ($subject + $_[0]) -Name "$subject.$_" -Tag @{
                Subject = $subject
                State   = $_
            }
        }
    }
    $svg = Join-Path $TestDrive 'chart.svg'
    function Get-ChartText { ([xml](Get-Content $svg -Raw)).GetElementsByTagName('text').InnerText -replace "`u{2060}" }
}

Describe '<_>' -ForEach 'Export-RRSeries', 'Export-HrvPlot', 'Export-HrvReport' {
    BeforeEach {
        $command, $small = $_, $study[0]
        $path = Join-Path $TestDrive 'out [1].x'
        Set-Content -LiteralPath $path '' -NoNewline -Force
        (Get-Item -LiteralPath $path).IsReadOnly = $false
    }

    It 'leaves the file alone with -WhatIf, -NoClobber or no input' {
        $study[1] | & $command $path
        $old = Get-Content -LiteralPath $path -Raw
        $small | & $command $path -WhatIf
        { $small | & $command $path -NoClobber } | Should -Throw -ErrorId 'FileExists,*'
        { @() | & $command $path -ErrorAction Stop } | Should -Throw -ErrorId 'EmptyInput,*'
        Get-Content -LiteralPath $path -Raw | Should -BeExactly $old
    }

    It 'replaces a read-only file only with -Force' {
        (Get-Item -LiteralPath $path).IsReadOnly = $true
        { $small | & $command $path } | Should -Throw -ErrorId 'WriteFailed,*'
        $small | & $command $path -Force
        (Get-Item -LiteralPath $path).Length | Should -BeGreaterThan 1000
    }

    It 'refuses a folder that does not exist' {
        { $small | & $command "$TestDrive/none/a" } | Should -Throw -ErrorId 'WriteFailed,*'
    }
}

Describe 'Export-RRSeries' {
    It 'brings a study back from one CSV' {
        $study | Export-RRSeries "$TestDrive/study.csv"
        Import-RRSeries "$TestDrive/study.csv" | Get-AlphaC | ConvertTo-Csv |
            Should -Be ($study | Get-AlphaC | ConvertTo-Csv)
    }

    It 'refuses two series in one plain column' {
        { $study | Export-RRSeries "$TestDrive/a.txt" -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
    }
}

Describe 'Export-HrvPlot' {
    It 'draws <_> with the name as text' -ForEach (
        [enum]::GetNames([HrvTools.ChartKind]) -notmatch 'BoxPlot|Change|Effect|Means|Scatter|Trend|Strip|Turbulence'
    ) {
        $series | Select-RRSeries -MostStationary 600 | Export-HrvPlot $svg -Kind $_ -ErrorAction Stop
        (Get-ChartText).Where({ $_.EndsWith(": $hostile") }).Count | Should -Be 1
        Get-Content $svg -Raw | Should -Not -Match 'NaN|Infinity'
    }

    It 'picks <Title> for <Command>' -ForEach @(
        @{ Command = 'Get-AlphaC'; Title = 'SDFDINN (ms)' }
        @{ Command = 'Get-Mfdfa'; Title = 'Singularity spectrum' }
        @{ Command = 'Get-HrvSpectrum'; Title = 'Frequency (Hz)' }
    ) {
        $study | & $Command | Export-HrvPlot $svg -ColorBy State
        $Title, 'pre', 'med' | Should -BeIn (Get-ChartText)
    }

    It 'draws comparisons and windows' {
        $comparison = $study | Get-HrvTimeDomain | Compare-Hrv Rmssd, Sdnn -GroupBy State -PairBy Subject
        $comparison | Export-HrvPlot $svg
        'RMSSD (ms)', 'SDNN (ms)', 'pre' | Should -BeIn (Get-ChartText)
        $comparison | Export-HrvPlot $svg -Kind Change
        Get-ChartText | Should -Contain 'Baseline RMSSD (ms)'
        $series | Split-RRSeries -Duration 120 -Step 30 | Measure-Hrv -Include Dfa, Poincare |
            Export-HrvPlot $svg -Property Sd2
        Get-ChartText | Should -Contain 'SD2 (ms)'
    }

    It 'wraps long group names, whole' {
        $names = 'Resting before the meditation began, with the eyes open', 'During Chi meditation, eyes closed'
        1..8 | ForEach-Object { [pscustomobject]@{ State = $names[$_ % 2]; Value = $_ } } |
            Compare-Hrv Value -GroupBy State | Export-HrvPlot $svg
        $names | ForEach-Object { (Get-ChartText) -join ' ' | Should -BeLike "*$_*" }
        Get-ChartText | Should -Not -Contain $names[0]
    }

    It 'gives a group one colour, whichever comes first' {
        $rows = $study | Get-AlphaC
        $firstColour = { [regex]::Match((Get-Content $svg -Raw), '(?<=stroke:rgb\()(0,114,178|213,94,0)').Value }
        foreach ($case in @{ First = 'pre'; Colour = '213,94,0' }, @{ First = 'med'; Colour = '0,114,178' }) {
            $rows | Compare-Hrv AlphaC -GroupBy State -Baseline $case.First | Export-HrvPlot $svg
            & $firstColour | Should -Be $case.Colour
            $rows | Sort-Object { $_.State -ne $case.First } | Export-HrvPlot $svg -ColorBy State
            & $firstColour | Should -Be $case.Colour
        }
    }

    It 'thins a day of beats and keeps its one spike' {
        $values = (New-RRSeries -Beats 100000).ToArray()
        $values[54321] = 5000
        , $values | Export-HrvPlot $svg
        (Get-Item $svg).Length | Should -BeLessThan 150KB
        $heights = ([xml](Get-Content $svg -Raw)).GetElementsByTagName('polyline').points | Sort-Object Length |
            Select-Object -Last 1 | ForEach-Object { -split $_ -replace '.*,' -as [double[]] }
        @($heights -lt 100).Count | Should -Be 1
    }

    It 'goes on past a bad input, and keeps long names apart' {
        $long = 'A', 'B' | ForEach-Object {
            New-RRSeries -Name "MeditationStudy_2024_subject${_}_session1_baseline_rr.csv"
        }
        @(ConvertTo-RRSeries 800, 810) + $long | Export-HrvPlot $svg -Kind Sdfdinn -Title ('long title ' * 14)
        (Get-ChartText) -match 'subject[AB]' | Should -HaveCount 2
        (Get-ChartText) -match 'long' -join ' ' | Should -Be ('long title ' * 14)
    }

    It 'says what a chart lacks' {
        { $series | Export-HrvPlot $svg -Kind Kpss -ErrorAction Stop } |
            Should -Throw '*-MostStationary*' -ErrorId 'ChartNotAvailable,*'
        { $series | Export-HrvPlot $svg -ColorBy Nothing -ErrorAction Stop } |
            Should -Throw -ErrorId 'PropertyNotFound,*'
    }
}

Describe 'Export-HrvReport' {
    It 'states a reason where a method cannot run' {
        New-RRSeries -Beats 30 -Name $hostile | Export-HrvReport "$TestDrive/r.html"
        $page = Get-Content "$TestDrive/r.html" -Raw
        $page | Should -Match ('(?s)research use only.*Data quality.*Time domain.*' +
            'Not computed\. It is too short: ARDI needs.*Made with HrvTools \d')
        $page | Should -Not -Match '<b>|NaN'
    }

    It 'counts a file once however often it was read, and never writes over it' {
        $study[0] | Export-RRSeries "$TestDrive/one.txt"
        (Get-AlphaC "$TestDrive/one.txt"), (Get-Dfa "$TestDrive/one.txt") |
            Export-HrvReport "$TestDrive/r.html" -Include AlphaC, Dfa
        Get-Content "$TestDrive/r.html" -Raw | Should -Match '<h1>HRV report: one.txt'
        { "$TestDrive/one.txt" | Export-HrvReport "$TestDrive/one.txt" } | Should -Throw -ErrorId 'InvalidParameter,*'
    }

    It 'gives no interval to a result whose settings the resampling would not use' {
        $series | Get-Mfdfa -Order 3 | Export-HrvReport "$TestDrive/r.html" -Include Mfdfa
        Get-Content "$TestDrive/r.html" -Raw | Should -Match 'piped in with its own settings has no interval'
        $series | Get-Mfdfa | Export-HrvReport "$TestDrive/r.html" -Include Mfdfa
        Get-Content "$TestDrive/r.html" -Raw | Should -Match '95% interval'
    }

    It 'leaves out the rows that cannot apply' {
        New-RRSeries -Beats 300 | Export-HrvReport "$TestDrive/r.html" -Include TimeDomain, Spectrum
        $page = Get-Content "$TestDrive/r.html" -Raw
        $page | Should -Match '>pNN50 \(%\)<'
        $page | Should -Not -Match '>(SDANN|ULF) \(|Hour by hour|Typical beats'
    }

    It 'shows a piped result with its own settings' {
        $series | Get-Mfdfa -Order 3 | Export-HrvReport "$TestDrive/r.html" -Include Mfdfa
        Get-Content "$TestDrive/r.html" -Raw | Should -Match 'Order 3;'
    }
}

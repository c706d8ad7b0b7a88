Describe 'Quality' {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        function Get-Stretch([int] $Seconds) {
            New-RRSeries -Beats 300 -HeartRate 60 | Select-RRSeries -Duration $Seconds |
                Split-RRSeries -Event @{ Event = 'A'; Start = 0; End = 300 }
        }
    }

    It 'is Good, with no note, on sound recordings' {
        $rows = 1..40 | ForEach-Object { New-RRSeries -Beats 350 -Seed $_ -BreathingRate (5 + $_ % 14) } |
            Get-HrvTimeDomain
        $rows.Quality | Select-Object -Unique | Should -Be 'Good'
        -join $rows.Notes | Should -BeNullOrEmpty
    }

    It 'is <Expected> with <Seconds> s of the 300 that were asked for' -ForEach @(
        @{ Seconds = 280; Expected = 'Good' }
        @{ Seconds = 255; Expected = 'Fair' }
        @{ Seconds = 80; Expected = 'Poor' }
    ) {
        $row = Get-Stretch $Seconds | Get-HrvTimeDomain
        $row.Quality | Should -Be $Expected
        Assert-Near $row.UsablePercent ($Seconds / 3) 0.5
    }

    It 'is <Expected> with <Ectopic> ectopic beats corrected among 1,000' -ForEach @(
        @{ Ectopic = 5; Expected = 'Good' }
        @{ Ectopic = 18; Expected = 'Fair' }
        @{ Ectopic = 40; Expected = 'Poor' }
    ) {
        (New-RRSeries -Beats 1000 -Ectopic $Ectopic | Repair-RRSeries).Quality | Should -Be $Expected
    }

    It 'weighs an artefact by what it does to RMSSD' {
        (New-RRSeries -Beats 300 -Missed 1).Quality | Should -Be 'Poor'
        (New-RRSeries -Beats 50000 -Missed 1).Quality | Should -Be 'Good'
    }

    It 'is Poor with <Case>, though no label tells of it' -ForEach @(
        @{ Case = 'bigeminy'; Intervals = 1..40 | ForEach-Object { 560 + $_ % 3; 1090 - $_ % 5 } }
        @{ Case = 'missed beats in a row'; Intervals = (790..810) + 1600, 1610, 1590 + (810..790) }
        @{ Case = 'an artefact in a strip'; Intervals = 800, 810, 3000, 300, 790, 805, 820 }
    ) {
        (ConvertTo-RRSeries $Intervals).Quality | Should -Be 'Poor'
    }

    It 'is Poor in an irregular rhythm' {
        $random = [Random]::new(1)
        (1..400 | ForEach-Object { 400 + 500 * $random.NextDouble() } | ConvertTo-RRSeries).Quality | Should -Be 'Poor'
    }

    It 'leaves its column to a tag of that name' {
        $row = New-RRSeries -Tag @{ Quality = 'mine' } | Get-HrvPoincare | ConvertTo-Csv | ConvertFrom-Csv
        $row.Quality, $row.DataQuality | Should -Be 'mine', 'Good'
    }

    It 'opens the report, which counts and draws only the stretch that was analysed' {
        $whole = ConvertTo-RRSeries ((New-RRSeries -Beats 300 -Missed 2).ToArray() + (New-RRSeries).ToArray())
        $pages = foreach ($series in $whole, ($whole | Select-RRSeries -Last 300)) {
            $series | Export-HrvReport "$TestDrive/report.html" -Include Poincare
            Get-Content "$TestDrive/report.html" -Raw
        }
        $pages[0] | Should -Match '(?s)Quality</dt><dd>Poor.*Artefacts left</dt><dd>2 .*2 of \d+ intervals.*>Artefact<'
        $pages[1] | Should -Match '(?s)Quality</dt><dd>Good.*Artefacts left</dt><dd>none'
        $pages[1] | Should -Not -Match 'Selected window|>Artefact<'
    }
}

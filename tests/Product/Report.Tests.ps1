BeforeDiscovery {
    $skip = -not (Find-Browser) -and -not $env:HRVTOOLS_REQUIRE_BROWSER
    if ($skip) {
        Write-Warning ('The browser test of the report is skipped: ' +
            'no chromium is on PATH, and HRVTOOLS_BROWSER names none.')
    }
}

Describe 'A report in a real browser' -Skip:$skip {
    BeforeAll {
        $hostile = '<b>R&D</b></script>'
        $folder = Write-Study $TestDrive -Subjects 3
        $pattern = '(?<Subject>C\d)\.(?<State>pre|med)'
        $study = Import-RRSeries "$folder/*" -NamePattern $pattern -Tag @{ $hostile = $hostile }
        $options = @{ GroupBy = 'State'; PairBy = 'Subject'; Title = $hostile; WarningAction = 'SilentlyContinue' }
        $study | Select-RRSeries -MostStationary 900 | Export-HrvReport "$TestDrive/study.html" @options
        $page = Get-PageFinding "$TestDrive/study.html"
    }

    It 'draws every chart with no clipped or overlapping text' {
        $page.charts | Should -Be (8 + 6 * 17)
        $page.faults | Should -BeNullOrEmpty
        $page.repeatedIds, $page.overflows | Should -Be 0, $false
    }

    It 'needs nothing from outside, and keeps text as text' {
        $page.outside, $page.injected, $page.headings[0] | Should -Be 0, 0, $hostile
    }

    It 'sorts by a click, both ways' {
        $page.ascending.Count | Should -Be 6
        $page.ascending | Should -Be ($page.ascending | Sort-Object)
        $page.descending | Should -Be ($page.ascending | Sort-Object -Descending)
    }
}

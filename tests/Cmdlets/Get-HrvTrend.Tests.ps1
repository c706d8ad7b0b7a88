BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $svg = "$TestDrive/trend.svg"
    function Get-ChartText { ([xml](Get-Content $svg -Raw)).GetElementsByTagName('text').InnerText }
    $rows = foreach ($day in 20..1) {
        foreach ($subject in 'A', 'B') {
            [pscustomobject]@{
                Name    = "$subject$day"
                Subject = $subject
                Date    = [datetime]::new(2026, 3, $day, 19, 30, 0)
                X       = $day / 4 + $(if ($subject -eq 'B') { 100 } else { 0 })
            }
        }
    }
}

Describe 'Get-HrvTrend' {
    It 'follows each group in rows saved under <_>' -ForEach 'en-US', 'en-GB', 'de-DE', 'th-TH' {
        $trend = Use-Culture $_ { $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-HrvTrend X -GroupBy Subject }
        $trend[19, 39].Baseline | Should -Be 4.25, 104.25
        $trend[19, 39].Group | Should -Be 'A', 'B'
        $trend[0].StartTime | Should -Be ([datetime]'2026-03-01 19:30')
        $trend[0].Notes | Should -BeNullOrEmpty
        $trend[0].GetNotes().Index | Should -Be 'Baseline', 'Low', 'High'
    }

    It 'takes a subject in either case for the same' {
        $trend = 'StartTime,Subject,X', '2026-01-01,ann,1', '2026-01-02,Ann,2' | ConvertFrom-Csv |
            Get-HrvTrend X -GroupBy Subject
        $trend[1].BaselineN | Should -Be 2
        $trend[1].Notes | Should -Not -BeLike '*Several subjects*'
    }

    It 'names a row with no date, and says when subjects are mixed' {
        $trend = $rows + [pscustomobject]@{ Name = 'lost'; X = 1 } |
            Get-HrvTrend X -WarningVariable said -WarningAction SilentlyContinue
        $trend.Count | Should -Be 40
        "$said" | Should -BeLike '*no date*lost*'
        $trend[-1].Notes | Should -BeLike '*-GroupBy Subject*'
    }

    It 'prefers StartTime, and falls back on -DateProperty' {
        $trend = 'StartTime,When,X', '2026-01-02,2026-05-05,1', ',2026-01-03,2' | ConvertFrom-Csv |
            Get-HrvTrend X -DateProperty When -WarningAction SilentlyContinue
        $trend.StartTime.DayOfYear | Should -Be 2, 3
    }

    It 'refuses a missing column, and text' {
        { $rows | Get-HrvTrend Y -ErrorAction Stop } | Should -Throw -ErrorId 'PropertyNotFound,*'
        { $rows | Get-HrvTrend X -GroupBy Y } | Should -Throw -ErrorId 'PropertyNotFound,*'
        { $rows | Get-HrvTrend Subject -ErrorAction Stop } | Should -Throw -ErrorId 'NotNumeric,*'
    }

    It 'has a table that is whole at 80 columns' {
        $rows | Get-HrvTrend X -GroupBy Subject | Out-String -Width 80 |
            Should -Match '(?s)X of B.*High Outside.*B20 +2026-03-20 19.30 +105 .* True'
    }
}

Describe 'The Trend chart' {
    It 'has a panel for each group, also from saved rows' {
        $trend = $rows | Get-HrvTrend X -GroupBy Subject
        $trend | Export-HrvPlot $svg
        'X over time: A', 'X over time: B', '7-day baseline', 'Normal range', '9 Mar' | Should -BeIn (Get-ChartText)
        Use-Culture de-DE { $trend | ConvertTo-Csv } | ConvertFrom-Csv | Export-HrvPlot "$TestDrive/saved.svg"
        Get-Content "$TestDrive/saved.svg" -Raw | Should -Be (Get-Content $svg -Raw)
    }

    It 'draws an added column as it draws an index' {
        $windows = New-RRSeries -Beats 900 | Split-RRSeries -Duration 120 | Get-HrvTimeDomain
        function Get-Line { ([xml](Get-Content $svg -Raw)).GetElementsByTagName('polyline').points }
        $windows | Export-HrvPlot $svg -Property Rmssd
        $expected = Get-Line
        $windows | Select-Object *, @{ Name = 'Mine'; Expression = { $_.Rmssd } } | Export-HrvPlot $svg -Property Mine
        Get-Line | Should -Be $expected
        $windows | Add-Member ScriptProperty Own { $this.Rmssd } -PassThru | Export-HrvPlot $svg -Property Own
        Get-Line | Should -Be $expected
    }

    It 'puts recordings with start times on a date axis' {
        1..9 | ForEach-Object { New-RRSeries -Seed $_ | Export-RRSeries "$TestDrive/2026-03-0$_ 07-00-00.txt" }
        Get-HrvTimeDomain "$TestDrive/2026*.txt" -WarningAction SilentlyContinue | Export-HrvPlot $svg -Property Rmssd
        'Date (2026)', 'RMSSD (ms)' | Should -BeIn (Get-ChartText)
    }
}

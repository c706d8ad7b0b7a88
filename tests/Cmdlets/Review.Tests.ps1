BeforeAll {
    function Get-Page([object[]] $Series) {
        $Series | Export-HrvReview "$TestDrive/page.html" -WarningAction Ignore
        [regex]::Match((Get-Content "$TestDrive/page.html" -Raw), '"editor-page">(.*?)</script>').Groups[1].Value |
            ConvertFrom-Json
    }
}

Describe 'A table with fingerprints' {
    BeforeAll {
        $series, $namesake = 1000, 1001 | ForEach-Object { ConvertTo-RRSeries (@(1000) * 59 + $_) -Name rest.txt }
        $print = (Get-Page $series).recordings[0].fingerprint
        $table = 10, 40 | ForEach-Object { @{ Name = 'rest.txt'; Action = 'Delete'; Time = $_; Fingerprint = $print } }
    }

    It 'finds a renamed recording, and says that a namesake is not it' {
        (ConvertTo-RRSeries $series.ToArray() -Name renamed | Edit-RRSeries -Edit $table).Beats | Should -Be 58
        $other = $namesake | Edit-RRSeries -Edit $table -WarningVariable warnings -WarningAction SilentlyContinue
        $other.Beats | Should -Be 60
        "$warnings" | Should -BeLike '*no recording*rest.txt*Fingerprint*'
    }

    It 'gives each part of the recording its share' {
        $parts = $series | Split-RRSeries -Duration 20 | Edit-RRSeries -Edit $table -WarningAction Ignore
        $parts.GetTimes() | Where-Object { $_ -lt 39 } | Should -Be (1..38 -ne 10)
        $parts[2].GetTimes()[0] | Should -Be 42
    }

    It 'applies after a spreadsheet has saved it as <_>' -ForEach 'rest.txt;Delete;10,004;;;', '1-Feb,Delete,10,,,' {
        $header = 'Name,Action,Time,End,Label,Fingerprint' -replace ',', ($_ -match ';' ? ';' : ',')
        Set-Content "$TestDrive/saved.csv" $header, "$_$print"
        ($series | Edit-RRSeries -Edit "$TestDrive/saved.csv").GetTimes() | Should -Be (1..60 -ne 10)
    }

    It 'does not give a row with no name and no fingerprint to every recording' {
        $edited = $namesake | Edit-RRSeries -Edit ($table + @{ Action = 'Delete'; Time = 20 }) -WarningAction Ignore
        $edited.Beats | Should -Be 60
    }
}

Describe 'A beat in a gap' {
    BeforeAll {
        $series = ConvertTo-RRSeries (@(1000) * 30) | Edit-RRSeries -Edit @{ Action = 'Exclude'; Time = 11; End = 16 }
    }

    It 'joins a neighbour that is near enough' {
        $edited = $series | Edit-RRSeries -Edit @{ Action = 'Add'; Time = 11.1 } -WarningAction Ignore
        Assert-Near $edited.ToArray()[10] 1100 1e-6 'The new interval'
        $edited.Beats, $edited.GetGapIndices()[0] | Should -Be 25, 11
    }

    It 'is not made alone, and a note says so' {
        $edited = $series | Edit-RRSeries -Edit @{ Action = 'Add'; Time = 13 } -WarningAction Ignore
        $edited.ToArray() | Should -Be $series.ToArray()
        $edited.GetNotes().Id | Should -Contain 'EditsNotMade'
    }
}

Describe 'Export-HrvReview' {
    It 'shows windows of one recording once, as they were before cleaning' {
        $series = New-RRSeries -Beats 300 -Missed 2
        $page = Get-Page ($series | Repair-RRSeries | Split-RRSeries -Beats 150)
        $page.recordings.Count | Should -Be 1
        $page.recordings[0].doubts.action | Should -Be 'Add', 'Add'
    }

    It 'gives a surrogate no waveform' {
        $found = New-RRSeries -Beats 100 | New-HrvSignal | Find-HeartBeat
        (Get-Page $found, ($found | New-RRSurrogate -Count 1)).recordings.ForEach({ $_.leads.Count }) | Sort-Object |
            Should -Be 0, 1
    }

    It 'repeats the options with which each file was read' {
        $one, $other = 'a', 'b' | ForEach-Object { Join-Path $TestDrive "$_.csv" }
        Set-Content $one ('x;y' + "`n800;900" * 20)
        Set-Content $other (@(700) * 20)
        $page = Get-Page (Import-RRSeries $one -Column y -Delimiter ';'), (Import-RRSeries $other)
        $read = & ([scriptblock]::Create(($page.command -replace '\| Edit-RRSeries.*')))
        $read.MeanRR | Sort-Object | Should -Be 700, 900
    }

    It 'refuses more than a page holds, and names the way out' {
        $long = ConvertTo-RRSeries ([Linq.Enumerable]::ToArray([Linq.Enumerable]::Repeat(800.0, 2000001)))
        { $long | Export-HrvReview "$TestDrive/long.html" -ErrorAction Stop } |
            Should -Throw '*Select-RRSeries*' -ErrorId 'LimitExceeded,*'
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Push-Location $TestDrive
    $start = [datetime] '2024-03-01 22:00'
    Set-Content night.csv (@('Time,RR') + (0..35999).ForEach({ '{0:s},1000' -f $start.AddSeconds($_) }))
    $night = Import-RRSeries night.csv
    $subjects = '01', '02' | ForEach-Object { ConvertTo-RRSeries (@(1000) * 600) -Tag @{ Subject = $_ } }
}

AfterAll { Pop-Location }

Describe 'Split-RRSeries -Event' {
    BeforeAll {
        Set-Content events.csv 'SUBJECT;Event;Start;End;Load', '1;Rest;0;100;0,5', '2;Rest;550;650;1', '3;Rest;0;9;1'
    }

    It 'matches rows by tag, from <Kind>' -ForEach @(
        @{ Kind = 'a file'; Table = { 'events.csv' } }
        @{ Kind = 'objects'; Table = { Import-Csv events.csv -Delimiter ';' } }
    ) {
        $rows = $subjects | Split-RRSeries -Event (& $Table) -WarningVariable warnings | Get-HrvTimeDomain
        $rows.Subject | Should -BeExactly '01', '02'
        $rows.Beats | Should -Be 100, 50
        $rows.Load | Should -Be 0.5, 1
        $rows[1].Notes | Should -BeLike "*Only 50.0 s of the 100 s of event 'Rest'*"
        "$warnings" | Should -BeLike '*no recording: * (3, Rest)*'
    }

    It 'gives each result its own StartTime, from dates and time spans' {
        $part = $night |
            Split-RRSeries -Event @{ Event = 'A'; Start = $start.AddHours(2); Duration = [timespan] '0:10' }
        $part.StartTime | Should -Be $start
        ($part | Split-RRSeries -Duration 300 | Get-HrvTimeDomain).StartTime |
            Should -Be $start.AddHours(2), $start.AddMinutes(125)
    }

    It 'refuses a missing table before any work' {
        { $night | Split-RRSeries -Event none.csv } | Should -Throw -ErrorId 'FileNotFound,*'
    }

    It 'says when there are no markers' {
        { $night | Split-RRSeries -Marker -ErrorAction Stop } | Should -Throw -ErrorId 'EmptySelection,*'
    }
}

Describe 'Select-RRSeries by the clock' {
    It 'takes <Hours> hours for <Times.Values>' -ForEach @(
        @{ Times = @{ From = '23:00'; To = '06:00' }; Hours = 7; After = 1 }
        @{ Times = @{ From = '01:00'; Duration = 3600 }; Hours = 1; After = 3 }
        @{ Times = @{ From = '21:00'; To = '23:00' }; Hours = 1; After = 0 }
        @{ Times = @{ From = [datetime] '2024-03-02'; To = '2:00 AM' }; Hours = 2; After = 2 }
    ) {
        $row = $night | Select-RRSeries @Times | Get-HrvTimeDomain
        $row.Beats | Should -Be (3600 * $Hours)
        $row.StartTime | Should -Be $start.AddHours($After)
    }

    It 'counts -End as -Start' {
        ($subjects[0] | Select-RRSeries -Start 60 -End 00:01:30).GetTimes() | Should -Be (61..90)
    }

    It 'needs a clock' {
        { $subjects[0] | Select-RRSeries -From 23:00 -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
    }
}

Describe 'Set-HrvTag' {
    It 'looks subjects up, and notes one with no row' {
        $table = @{ Subject = 2; Age = 51 }, @{ Subject = 7; Age = 30 }
        $rows = $subjects | Set-HrvTag -From $table -On subject -WarningVariable warnings | Get-HrvTimeDomain
        $rows[0].Age | Should -BeNullOrEmpty
        $rows[0].Notes | Should -BeLike "*No row of -From has Subject '01'*"
        $rows[1].Age | Should -Be 51
        "$warnings" | Should -BeLike '*no recording: row 2 (7)*'
    }

    It 'refuses two differing rows' {
        $table = @{ Subject = 1; Age = 51 }, @{ Subject = '01'; Age = 30 }
        { $subjects[0] | Set-HrvTag -From $table -ErrorAction Stop } | Should -Throw -ErrorId 'AmbiguousInput,*'
    }

    It 'sets tags and the population on a copy' {
        $tagged = $subjects[0] | Set-HrvTag -Tag @{ Subject = 'X' } -Population Dog
        $tagged.Subject, $tagged.Population, $subjects[0].Subject | Should -Be 'X', 'Dog', '01'
    }
}

Describe 'Import-RRSeries -GroupBy' {
    It 'goes on after a faulty subject' {
        Set-Content long.csv 'Id,Visit,RR', 'A,1,800', 'A,1,810', 'B,1,-5', 'B,1,900', 'A,2,700', 'A,2,710'
        $all = Import-RRSeries long.csv -GroupBy Id, Visit -ErrorVariable faults -ErrorAction SilentlyContinue
        $all.Visit | Should -Be 1, 2
        $all.MeanRR | Should -Be 805, 705
        "$faults" | Should -BeLike '*Id B, Visit 1: *line 4*'
    }
}

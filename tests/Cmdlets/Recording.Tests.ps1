BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    function New-Steady([string] $Name = 'S1', [hashtable] $Tag = @{}) {
        ConvertTo-RRSeries (@(1000) * 400) -Name $Name -Tag $Tag
    }

    function New-File([string] $Name, [string[]] $Lines) {
        Set-Content "$TestDrive/$Name" $Lines
        "$TestDrive/$Name"
    }
}

Describe 'A recording' {
    It 'has the same notes by every route' {
        New-RRSeries -Beats 100 | New-HrvSignal -Signal Ppg | Export-HrvSignal "$TestDrive/pulse.csv"
        Find-HeartBeat "$TestDrive/pulse.csv" | Export-RRSeries "$TestDrive/beats.csv"
        $routes = @(
            Import-RRSeries "$TestDrive/pulse.csv", "$TestDrive/beats.csv"
            Find-HeartBeat "$TestDrive/pulse.csv"
            Import-HrvSignal "$TestDrive/pulse.csv" | Select-RRSeries
        )
        $notes = $routes | ForEach-Object { "$($_.GetNotes())" } | Group-Object
        $notes.Count | Should -Be 4
        $notes.Name | Should -BeLike '*pulse*'
    }

    It 'is taken once by a wildcard that matches its header and its samples' {
        $folder = New-Item -ItemType Directory "$TestDrive/wfdb"
        $samples = (New-RRSeries -Beats 60 | New-HrvSignal -SampleRate 250).ToArray()
        $bytes = $samples | ForEach-Object { [BitConverter]::GetBytes([int16](200 * $_)) }
        [IO.File]::WriteAllBytes("$folder/r.dat", $bytes)
        Set-Content "$folder/r.hea" "r 1 250 $($samples.Count)", 'r.dat 16 200 12 0 0 0 0 ECG'
        (Measure-Hrv "$folder/*" -Include TimeDomain).Beats | Should -Be 60
    }

    It 'that was replaced after its import is refused' {
        New-RRSeries -Beats 30 | New-HrvSignal | Export-HrvSignal "$TestDrive/ecg.csv"
        $signal = Import-HrvSignal "$TestDrive/ecg.csv"
        New-RRSeries -Beats 40 | New-HrvSignal | Export-HrvSignal "$TestDrive/ecg.csv"
        { $signal | Find-HeartBeat -ErrorAction Stop } | Should -Throw '*has changed*'
    }
}

Describe 'The clock' {
    BeforeAll { $plain = New-File plain.txt (@(1000) * 400) }

    It 'may know the time of day and no date' {
        New-File clock.hea 'clock 0 1000 125000 22:59:00'
        $beats = 1..120 | ForEach-Object { [BitConverter]::GetBytes([uint16](1024 + 1000)) }
        [IO.File]::WriteAllBytes("$TestDrive/clock.atr", $beats + @(0, 0))
        $part = Select-RRSeries "$TestDrive/clock.atr" -From 23:00:00 -To 23:00:30
        $part.GetTimes() | Should -Be (61..90)
        $row = $part | Get-HrvTimeDomain
        $row.StartTime, "$($row.StartTimeOfDay)" | Should -Be $null, '23:00:00'
        (Import-RRSeries "$TestDrive/clock.atr" -StartTime 2024-03-01).StartTime |
            Should -Be ([datetime]'2024-03-01 22:59')
    }

    It 'comes from -StartTime <_>, and runs past midnight' -ForEach '23:58', '2024-03-01 23:58' {
        (Import-RRSeries $plain -StartTime $_ | Select-RRSeries -From 23:59 -To 00:01).GetTimes() | Should -Be (61..180)
    }

    It 'refuses the -StartTime <_>' -ForEach 90, ([timespan]'1.02:00:00') {
        { Import-RRSeries $plain -StartTime $_ } | Should -Throw '*time of day*'
    }

    It 'keeps the start that a file states, and says so' {
        $stamped = New-File stamped.csv (@('Time,RR') + (10..50).ForEach({ "2024-03-14T10:00:$_,1000" }))
        $series = Import-RRSeries $stamped -StartTime '2020-01-01 08:00'
        $series.StartTime.Year | Should -Be 2024
        $series.ImportNotes | Should -BeLike '*-StartTime was not used*'
    }

    It 'compares -StartTime <Given> with the start of a file as an instant' -ForEach @(
        @{ Given = '2024-03-14T09:00:10Z'; Notes = 0 }
        @{ Given = '2024-03-14T10:00:10Z'; Notes = 1 }
    ) {
        $stamped = New-File zoned.csv (@('Time,RR') + (10..50).ForEach({ "2024-03-14T10:00:$_+01:00,1000" }))
        (Import-RRSeries $stamped -StartTime $Given).GetNotes().Count | Should -Be $Notes
    }

    It "drops the file's zone with the time of day that -StartTime replaces" {
        $stamped = New-File utc.csv (@('Time,RR') + (10..50).ForEach({ "10:00:${_}Z,1000" }))
        (Import-RRSeries $stamped -StartTime '2024-03-14 11:00:10').UtcOffset | Should -Be $null
    }

    It 'reads the zone <Zone>' -ForEach @(
        @{ Zone = '+2'; Minutes = 120 }, @{ Zone = '-03'; Minutes = -180 }, @{ Zone = '+5:30'; Minutes = 330 }
        @{ Zone = '+0545'; Minutes = 345 }, @{ Zone = '+10'; Minutes = 600 }
    ) {
        (Import-RRSeries $plain -StartTime "2024-03-14T10:00$Zone").UtcOffset.TotalMinutes | Should -Be $Minutes
    }

    It 'keeps a pause of <Hours> hours between stamps in <Format>' -ForEach @(
        foreach ($format in 'dd/MM/yyyy HH:mm:ss', 'M/d/yyyy h:mm:ss tt', 'dd/MM/yy HH:mm:ss') {
            14, 48, 400 | ForEach-Object { @{ Format = $format; Hours = $_ } }
        }
    ) {
        $start = [datetime]'2024-03-01 07:00'
        $times = (0..59) + (60..119).ForEach({ $_ + 3600 * $Hours })
        $rows = $times.ForEach({ $start.AddSeconds($_).ToString($Format, [cultureinfo]::InvariantCulture) + ';1000' })
        $series = Import-RRSeries (New-File pause.csv (@('Time;RR') + $rows))
        $series.Duration.TotalSeconds | Should -Be (120 + 3600 * $Hours)
        $series.ImportNotes | Should -BeNullOrEmpty
    }

    It 'stays on its day when only the first row has the date' {
        $rows = @('Time;RR', '2024-03-14 10:00:10;1000') + (11..50).ForEach({ "10:00:$_;1000" })
        (Import-RRSeries (New-File once.csv $rows)).Duration.TotalSeconds | Should -Be 41
    }

    It 'knows that 12:30 AM is a time of day' {
        $stamped = New-File night.csv (@('Time,RR') + (10..50).ForEach({ "12:30:$_ AM,1000" }))
        "$((Import-RRSeries $stamped).StartTimeOfDay)" | Should -Be '00:30:10'
    }

    It 'takes only the date from the name <_>, if the rows know the time' -ForEach @(
        '2024-03-14 23-55-00', '2024-03-15 06-30-00'
    ) {
        $stamped = New-File "$_.csv" (@('Time,RR') + (10..50).ForEach({ "23:00:$_,1000" }))
        (Import-RRSeries $stamped).StartTime | Should -Be ([datetime]'2024-03-14 23:00:10')
    }

    It 'does not take a first row with the value <_> for a date line' -ForEach '**', "$([char]0xFF18)" {
        $rows = @('Time,RR', "2024-03-14 10:00:10,$_") + (11..50).ForEach({ "2024-03-14 10:00:$_,1000" })
        { Import-RRSeries (New-File slip.csv $rows) -ErrorAction Stop } | Should -Throw '*Line 2*'
    }

    It "follows each row's own zone into summer time" {
        $rows = 0..299 | ForEach-Object {
            $moment = [datetimeoffset]::Parse('2024-03-31T00:58:00Z').AddSeconds(2 * $_)
            $moment.ToOffset([timespan]::FromHours($_ -lt 60 ? 1 : 2)).ToString('o') + ',2000'
        }
        $part = Split-RRSeries (New-File spring.csv (@('Time,RR') + $rows)) -Event @{
            Event = 'A'; Start = '03:02'; End = '03:04'
        }
        Assert-Near $part.GetTimes()[0] 242 2
    }

    It 'follows it back into winter time, and warns of the hour that comes twice' {
        $start = [datetimeoffset]'2024-10-27T01:50:00.4+02:00'
        'Time,RR', (1..9000 | ForEach-Object {
                $time = $start.AddSeconds($_)
                $zone = [timespan]::FromHours($time.UtcDateTime.Hour -in (23, 0) ? 2 : 1)
                "$($time.ToOffset($zone).ToString('o')),$(999 + 2 * ($_ % 2))"
            }) | ForEach-Object { $_ } | Set-Content "$TestDrive/autumn.csv"
        $night = Import-RRSeries "$TestDrive/autumn.csv"
        ($night | Select-RRSeries -From 03:00 -To 03:10).Beats | Should -Be 600
        ($night | Select-RRSeries -From 02:10 -To 02:20).GetNotes().Id | Should -Contain 'RepeatedHour'
    }

    It 'reads in a trend the dates that it reads in a file' {
        $trend = 10..20 | ForEach-Object { [pscustomobject]@{ StartTime = "$_-Mar-24"; Value = $_ } } |
            Get-HrvTrend Value
        $trend.StartTime.Day | Should -Be (10..20)
    }
}

Describe 'A table' {
    It 'keeps <Case>' -ForEach @(
        @{ Case = 'a cell of two lines'; Subject = 'S1'; Rows = 'S1,"a', 'b",Patient'; Group = 'Patient' }
        @{ Case = 'a cell that ends in a quote'; Subject = 'S1'; Rows = , 'S1,,"5''10"""'; Group = '5''10"' }
        @{ Case = '1.1 and 1.10 apart'; Subject = '1.10'; Rows = '1.1,,A', '1.10,,B'; Group = 'B' }
        @{ Case = '01 and 1 together'; Subject = '01'; Rows = '1,,A', '10,,B'; Group = 'A' }
    ) {
        $table = New-File subjects.csv (@('Subject,Remark,Group') + $Rows)
        (New-Steady -Tag @{ Subject = $Subject } | Set-HrvTag -From $table -On Subject).Group | Should -BeExactly $Group
    }

    It 'loses no row between a stray quote and a later one: <_>' -ForEach '"sat, then stood"', '5"' {
        $rows = foreach ($row in 1..60) { "$(800 + $row % 7),$($row -eq 39 ? $_ : 'ok')" }
        Set-Content "$TestDrive/stray.csv" ('"Subject 1 rest', 'RR,Comment' + $rows)
        (Import-RRSeries "$TestDrive/stray.csv").Beats | Should -Be 60
    }

    It 'is Windows-1252 even if that shows only at its end' {
        $text = "Person,RR`n" + "Anna,800`n" * 2000 + "J$([char]0xF6)rg,810`n" * 20 + "J$([char]0xFC)rg,820`n" * 20
        [IO.File]::WriteAllBytes("$TestDrive/late.csv", [byte[]][char[]]$text)
        (Import-RRSeries "$TestDrive/late.csv" -GroupBy Person).Person |
            Should -Be 'Anna', "J$([char]0xF6)rg", "J$([char]0xFC)rg"
    }

    It "of one subject's edits does not silently edit another" {
        $table = New-File one.csv 'Subject,Action,Time,End', 'S1,Exclude,10,100'
        $first, $second = (New-Steady S1), (New-Steady S2) | Edit-RRSeries -Edit $table
        $first.Beats | Should -BeLessThan 400
        $second.Beats -eq 400 -or "$($second.GetNotes())" -match 'Subject' | Should -BeTrue
    }

    It 'of edits may call its end Stop' {
        $edited = New-Steady | Edit-RRSeries -Edit (New-File stop.csv 'Action,Time,Stop,Label', 'Label,10,20,V')
        @($edited.GetLabels() -eq 'V') | Should -HaveCount 11
    }

    It 'of artefacts survives JSON' {
        $series = New-RRSeries -Ectopic 3 -Missed 1
        $list = $series | Get-RRArtifact
        ($series | Edit-RRSeries -Edit ($list | ConvertTo-Json | ConvertFrom-Json)).ToArray() |
            Should -Be ($series | Edit-RRSeries -Edit $list).ToArray()
    }
}

Describe 'A spectrum' {
    It "takes a band that suits only the series' own population" {
        $mouse = New-RRSeries -Beats 3000 -HeartRate 600 -Deviation 2 -BreathingAmplitude 1 |
            Set-HrvTag -Population Mouse
        ($mouse | Get-HrvSpectrum -HfBand 1.24, 5).Hf | Should -Be ($mouse | Get-HrvSpectrum).Hf
    }

    It "by Lomb's method has no mirror image above half the heart rate" {
        $time = 0.0
        $child = 1..900 | ForEach-Object {
            $interval = 700 + 30 * [Math]::Sin(2 * [Math]::PI * 0.45 * $time)
            $time += $interval / 1000
            $interval
        } | ConvertTo-RRSeries -Population Child
        $row = $child | Get-HrvSpectrum -Method Lomb
        Assert-Near $row.Hf (30 * 30 / 2) 25
        Assert-Near $row.HfPeak 0.45 0.01
    }
}

Describe 'A note on a line of a table' {
    It 'reaches only the windows <Windows> for <Id>' -ForEach @(
        @{ Id = 'Footer'; Windows = 4; Lines = @(1000) * 240 + 'End of recording' }
        @{ Id = 'FirstLine'; Windows = 1; Lines = @('x812') + @(1000) * 240 }
        @{ Id = 'EmptyRows'; Windows = 1, 3; Lines = (@(1000) * 30 + @('') * 3 + @(1000) * 90) * 2 }
        @{
            Id = 'SummerTime'; Windows = 2
            Lines = @('Time,RR') + (7111..7199 + 10800..10950).ForEach({ "$([timespan]::FromSeconds($_)),1000" })
        }
    ) {
        $parts = Split-RRSeries (New-File lines.csv $Lines) -Duration 60
        (1..4).Where({ $parts[$_ - 1].GetNotes().Id -contains $Id }) | Should -Be $Windows
    }

    It 'gives no length to places that have none' {
        $rows = (1..20).ForEach({ (801 + $_), 812.3, 790.7, 805.1, '', '', '' })
        (Import-RRSeries (New-File spaced.txt $rows)).ImportNotes | Should -BeLike '*There are 19 such places.'
    }
}

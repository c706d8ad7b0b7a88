BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $heart = New-RRSeries -Beats 30
    $ecg = ($heart | New-HrvSignal -SampleRate 100 -Noise 0.01).ToArray()

    function Write-Table([string] $Name, [string[]] $Head, [scriptblock] $Row) {
        $rows = 0..($ecg.Count - 1) | ForEach-Object { & $Row $_ ([Math]::Round($ecg[$_], 4)) }
        (New-Item "$TestDrive/$Name" -Force -Value (($Head + $rows) -join "`n")).FullName
    }

    # A beat a second for ten minutes, with markers.
    function New-Marked([string[]] $Markers) {
        ConvertTo-RRSeries (@(1000) * 600) -Name night | Export-RRSeries "$TestDrive/marked.csv" -Force
        $lines = Get-Content "$TestDrive/marked.csv"
        $lines[1] += -join $Markers.ForEach({ "`n# Marker,$_" })
        Set-Content "$TestDrive/marked.csv" $lines
        Import-RRSeries "$TestDrive/marked.csv"
    }
}

Describe "A laboratory's text" {
    It 'from <Vendor> needs no option' -ForEach @(
        @{
            Vendor = 'OpenSignals'; Row = { "$($args[0] % 16)`t0`t300`t$([int](512 + 300 * $args[1]))`t" }
            Head = '# OpenSignals Text File Format', ('# {"x": {"sensor": ["EDA", "ECG"], "sampling rate": 100, ' +
                '"column": ["nSeq", "DI", "A1", "A2"]}}'), '# EndOfHeader'
        }
        @{
            Vendor = 'AcqKnowledge'; Row = { "$($args[0] / 100)`t$($args[0] % 7)`t$($args[1])`t" }
            Head = 'a.acq', '10 msec/sample', '2 channels', 'EDA100C', 'microsiemens', 'ECG100C', 'mV',
            "sec`tCH1`tCH2`t", "`t2600`t2600`t"
        }
        @{
            Vendor = 'Shimmer'; Row = { "$(1700000000000 + 10 * $args[0]);70;$($args[1]);" }
            Head = '"sep=;"', 'S1_Timestamp_Unix_CAL;S1_ECGtoHR_CAL;S1_ECG_LL-RA_24BIT_CAL;', 'ms;BPM;mV;'
        }
        @{
            Vendor = 'Movesense'; Row = { "$(1709280000 + $args[0] / 100),$([int](1000 * $args[1]))" }
            Head = '      ECG      01.03.2408.00.00100 ', 'Timestamp,Sample'
        }
        @{
            Vendor = 'a logger of two rates'; Row = { $args[1] }
            Head = 'Resp sampling rate: 50 Hz', 'ECG sampling rate: 100 Hz', 'ECG'
        }
        @{
            Vendor = 'a logger that stamps packets late'; Head = , 'Timestamp,ECG'
            Row = { "$(1709280000 + $args[0] / 100 + 0.03 * [Math]::Sin(2 * [int]($args[0] / 40))),$($args[1])" }
        }
    ) {
        $series = Import-RRSeries (Write-Table vendor.txt $Head $Row)
        $series.Beats, $series.Gaps | Should -Be 30, 0
        Assert-Near $series.MeanRR $heart.MeanRR 2
    }

    It "from LabChart has its comments as markers, and its blocks in their places" {
        $head = "Interval=`t0.01 s", "ExcelDateTime=`t45352.5`tnoon", "ChannelTitle=`tECG"
        $path = Write-Table chart.txt $head {
            if ($args[0] -eq 1200) { $head -replace '45352.5', (45352.5 + 60 / 86400) }
            $comment = $args[0] -in 100, 1300 ? "`t#* task " : ''
            "$(($args[0] - 1200 * ($args[0] -ge 1200)) / 100)`t$($args[1])$comment"
        }
        (Get-HrvMarker $path).Start | Should -Be 1, 61
        (Split-RRSeries $path -Marker | Get-HrvTimeDomain).StartTime[1] | Should -Be ([datetime]'2024-03-01 12:01:01')
    }

    It 'from LabChart with no column of time has a gap between its blocks' {
        $head = "Interval=`t0.01 s", "ExcelDateTime=`t45352.5`tnoon", "ChannelTitle=`tECG"
        $path = Write-Table blocks.txt $head {
            if ($args[0] -eq 1200) { $head -replace '45352.5', (45352.5 + 60 / 86400) }
            "$($args[1])" + ($args[0] -eq 1300 ? "`t#* task " : '')
        }
        (Get-HrvMarker $path).Start, (Import-RRSeries $path).Gaps | Should -Be 61, 1
    }

    It 'from LabChart is refused if a block has <New>' -ForEach @(
        @{ Old = '0.01 s'; New = '0.005 s' }
        @{ Old = 'ECG'; New = 'EDA' }
    ) {
        $head = "Interval=`t0.01 s", "ChannelTitle=`tECG"
        $path = Write-Table mixed.txt $head { if ($args[0] -eq 1200) { $head -replace $Old, $New }; $args[1] }
        { Import-RRSeries $path -ErrorAction Stop } | Should -Throw '*line 120*Export each block*'
    }

    It 'from LabChart has no default channel whose unit is a rate' {
        $head = "Interval=`t0.01 s", "ChannelTitle=`tPulse`tPleth", "UnitName=`tBPM`tV"
        $path = Write-Table units.txt $head { "$($args[0] / 100)`t$(70 + $args[0] % 3)`t$($args[1])" }
        (Import-HrvSignal $path).Channel | Should -Be Pleth
    }

    It 'in BIDS has the note <Note>' -ForEach @(
        @{ Start = '"StartTime": 0,'; Onset = 5; Note = '' }
        @{ Start = ''; Onset = 5; Note = '*no StartTime*' }
        @{ Start = '"StartTime": 0,'; Onset = 'n/a'; Note = '1 of its events have no onset*' }
    ) {
        $path = Write-Table alone/sub-1_physio.tsv @() { $args[1] }
        Set-Content ($path -replace 'tsv$', 'json') "{$Start `"SamplingFrequency`": 100, `"Columns`": [`"cardiac`"]}"
        Set-Content ($path -replace 'physio', 'events') "onset`tduration", "1`t2", "$Onset`t2"
        "$((Import-HrvSignal $path).GetNotes().Message)" | Should -BeLike $Note
    }

    It 'with events moved by <Shift> s and lasting <Length> s has a note: <Noted>' -ForEach @(
        @{ Shift = 0; Length = 100; Noted = $false }
        @{ Shift = -25; Length = 100; Noted = $true }
        @{ Shift = 30; Length = 70; Noted = $false }
    ) {
        $rest = New-Marked 'rest,25,100' |
            Split-RRSeries -Event @{ Event = 'rest'; Start = 25 + $Shift; Duration = $Length }
        $rest.GetNotes().Id -contains 'ShiftedEvents' | Should -Be $Noted
    }

    It 'in BIDS inherits its sidecar, and takes its tags and events' {
        $path = Write-Table sub-07/func/sub-07_task-rest_run-1_physio.tsv @() { "0 $($args[1])" }
        Set-Content "$TestDrive/task-rest_physio.json" '{"SamplingFrequency": 100, "StartTime": 9, "Columns": ["x"]}'
        Set-Content "$TestDrive/sub-07/sub-07_physio.json" '{"StartTime": -2, "Columns": ["trigger", "cardiac"]}'
        Set-Content "$TestDrive/sub-07/sub-07_task-other_physio.json" '{"SamplingFrequency": 7}'
        Set-Content ($path -replace 'physio', 'events') "onset`tduration`ttrial_type", "1`t10`tgo", "15`tn/a`tstop"
        $parts = Split-RRSeries $path -Marker
        $parts.Event | Should -Be go, stop
        $parts[0].Subject, $parts[0].Task, $parts[0].Run | Should -BeExactly '07', 'rest', '1'
        $parts[0].Steps | Should -BeLike '*100 Hz*10 s from 3 s*'
    }

    It 'that <Case> names the option, and not -Unit None' -ForEach @(
        @{ Case = 'has no rate'; Head = @(); Row = { $args[1] } }
        @{ Case = 'is stamped to the minute'; Head = , 'Time,ECG'
            Row = { "2024-03-14 10:0$([int]($args[0] -gt 999)),$($args[1])" } }
    ) {
        $null = Import-RRSeries (Write-Table bare.txt $Head $Row) -ErrorVariable fault -ErrorAction SilentlyContinue
        "$fault" | Should -BeLike '*-SampleRate*'
        "$fault" | Should -Not -BeLike '*-Unit None*'
    }

    It 'has no default channel that is <_>' -ForEach 'empty', 'flat' {
        $cell = $_ -eq 'flat' ? 0 : ''
        $path = Write-Table leads.csv 'Time,Pulse (bpm),I,II' { "$($args[0] / 100),70,$cell,$($args[1])" }
        (Import-HrvSignal $path).Channel | Should -Be II
    }
}

Describe 'Markers' {
    BeforeAll {
        $series = New-Marked 'start rest,10', 'S 12,50', 'start task,90', 'end rest,100', 'end task,200', 'end nap,250',
        'start walk,300', 'lap,400,30'
    }

    It 'are rows that -Event takes, through a CSV too' {
        $rows = $series | Get-HrvMarker
        $rows[1].Event, $rows[1].Start, $rows[1].End, $rows[-1].End | Should -Be 'S 12', 50, 90, 430
        $rows | Where-Object Event -In 'S 12', lap | Export-Csv "$TestDrive/kept.csv"
        ($series | Split-RRSeries -Event "$TestDrive/kept.csv").Beats | Should -Be 40, 30
        ($series | Split-RRSeries -Event $rows).Beats | Should -Be ($series | Split-RRSeries -Marker).Beats
    }

    It 'pair by name across other triggers, and the unpaired are reported' {
        $patterns = @{ StartMarker = '^start (?<Event>.+)'; EndMarker = '^end (?<Event>.+)' }
        $run = $series | Split-RRSeries -Marker @patterns -WarningAction Continue 3>&1 | Split-Stream
        ($series | Split-RRSeries @patterns).ForEach({ "$($_.Event) $($_.Beats)" }) | Should -Be 'rest 90', 'task 110'
        "$($run.Warnings)" | Should -BeLike "*'end nap' at 250 s has no start*'start walk' at 300 s has no end*"
    }

    It 'pair where one trigger both starts and ends' {
        $toggled = New-Marked '5,10', '5,30', '5,100', '5,150'
        ($toggled | Split-RRSeries -StartMarker '^5$' -EndMarker '^5$').Beats | Should -Be 20, 50
    }

    It 'that are named by a number pair across longer numbers' {
        $codes = New-Marked '1,10', '12,50', '21,70', '2,100'
        ($codes | Split-RRSeries -StartMarker 1 -EndMarker 2).Beats | Should -Be 90
        ($codes | Split-RRSeries -StartMarker '^1').Event | Should -Be 1, 12
    }

    It 'are listed when no pattern matches' {
        { $series | Split-RRSeries -StartMarker begin -ErrorAction Stop } | Should -Throw "*'start rest', 'S 12'*"
    }

    It "come in tables with BIDS's names, or with Unix times" {
        ($series | Split-RRSeries -Event @{ onset = 5; duration = 20; trial_type = 'go' }).Beats | Should -Be 20
        Set-Content "$TestDrive/unix.csv" (, 'Timestamp,RR' + (1..100).ForEach({ "$(1700000000 + $_),1000" }))
        (Split-RRSeries "$TestDrive/unix.csv" -Event @{ Event = 'A'; Start = 1700000010; End = 1700000040000 }).Beats |
            Should -Be 30
    }
}

Describe 'A hypnogram' {
    BeforeAll { $night = New-Marked 'Sleep stage W,0,60', 'Lights off,5', 'Sleep stage 3,60,30', 'Sleep stage 4,90,90' }

    It 'as <Case> gives bouts' -ForEach @(
        @{ Case = 'a list'; Lines = 'W', 'Wake', 'N3', 'N3', 'N3', 'N3', '?' }
        @{ Case = 'numbers'; Lines = '# codes', '0', '0', '3', '3', '3', '3' }
        @{ Case = 'numbered epochs'; Lines = 'Epoch;Stage', '1;W', '2;W', '3;N3', '4;N3', '5;N3', '6;N3' }
        @{ Case = 'changes'; Lines = 'Onset,Event', '0,W', '20,Arousal', '60,S3', '180,MT' }
    ) {
        Set-Content "$TestDrive/stages.txt" $Lines
        ($night | Split-RRSeries -Hypnogram "$TestDrive/stages.txt").ForEach({ "$($_.Stage) $($_.Beats)" }) |
            Should -Be 'W 60', 'N3 120'
    }

    It "among the recording's own markers is cut into windows that stay within a stage" {
        $windows = $night | Split-RRSeries -Hypnogram Own -Duration 50
        $windows.ForEach({ "$($_.Stage) $($_.GetTimes()[0])" }) | Should -Be 'W 1', 'N3 61', 'N3 111'
        ($night | Split-RRSeries -Hypnogram Own -Duration 100).Stage | Should -Be N3
    }

    It 'of <Count> epochs at -Epoch <Epoch> has the note <Note>' -ForEach @(
        @{ Count = 30; Epoch = 30; Note = '*30 s, but would fill the recording at 20 s*' }
        @{ Count = 30; Epoch = 20; Note = '' }
        @{ Count = 14; Epoch = 30; Note = '' }
    ) {
        "$(($night | Split-RRSeries -Hypnogram (@('N2') * $Count) -Epoch $Epoch).GetNotes().Message)" |
            Should -BeLike $Note
    }

    It 'in EDF+ is aligned by the clocks' {
        $notes = "+0`u{14}`u{14}`0+0`u{15}150`u{14}Sleep stage W`u{14}`0+150`u{15}90`u{14}Sleep stage R`u{14}`0"
        $head = '0'.PadRight(168) + '01.03.2423.58.00512     EDF+C'.PadRight(68) + '1       0       1   ' +
        'EDF Annotations'.PadRight(104) + '0       1       -32768  32767'.PadRight(112) + '64'.PadRight(40)
        Set-Content "$TestDrive/stages.edf" ($head + $notes.PadRight(128, "`0")) -NoNewline
        Set-Content "$TestDrive/late.txt" (@(1000) * 600)
        (Import-RRSeries "$TestDrive/late.txt" -StartTime 00:00 | Split-RRSeries -Hypnogram "$TestDrive/stages.edf").
        ForEach({ "$($_.Stage) $($_.Beats)" }) | Should -Be 'W 30', 'R 90'
    }

    It 'is read from <Form>' -ForEach @(
        @{ Form = 'its changes'; Text = 'Start,Stage', '0,W', '200,3', '230,4', '260,3', '290,4', '500,5' }
        @{ Form = 'durations'; Text = 'Stage,Duration', 'W,200', 'N3,300', 'R,100' }
        @{ Form = 'notes'; Text = 'Onset,Duration,Event', '0,200,W', '200,90,N3', '210,2,MT', '290,210,N3', '500,,R' }
    ) {
        Set-Content "$TestDrive/stages.csv" $Text
        ($night | Split-RRSeries -Hypnogram "$TestDrive/stages.csv").ForEach({ "$($_.Stage) $($_.Beats)" }) |
            Should -Be 'W 200', 'N3 300', 'R 100'
    }

    It 'is not stretched by empty lines, triggers or times under another name' {
        Set-Content "$TestDrive/spaced.txt" 'W', '', 'W', '', 'N2'
        ($night | Split-RRSeries -Hypnogram "$TestDrive/spaced.txt").Beats | Should -Be 60, 30
        (New-Marked 'Sleep stage N2,0,600', '1,40' | Split-RRSeries -Hypnogram Own).Stage | Should -Be N2
        Set-Content "$TestDrive/odd.csv" 'Secs,Stage', '0,W', '200,N2', '500,R'
        { $night | Split-RRSeries -Hypnogram "$TestDrive/odd.csv" } | Should -Throw '*Secs*times*'
    }

    It 'with times from <First> lies on the clock of a recording from <Start>' -ForEach @(
        @{ First = '23:58'; Start = '23:57'; Late = 60; Notes = '' }
        @{ First = '23:58'; Start = '2024-03-01 23:59'; Late = -60; Notes = '' }
        @{ First = '00:03'; Start = '2024-03-01 00:02'; Late = 60; Notes = 'TimesOfDay' }
        @{ First = '00:00'; Start = '2024-03-01 23:59'; Late = 0; Notes = '' }
        @{ First = '00:01'; Start = '12:00'; Late = 60; Notes = '' }
    ) {
        $rows = (0..7).ForEach({
                '{0:HH\:mm\:ss},{1}' -f ([datetime]$First).AddSeconds(30 * $_), ($_ -lt 6 ? 'W' : 'R')
            })
        Set-Content "$TestDrive/clock.csv" (, 'Time,Stage' + $rows)
        Set-Content "$TestDrive/plain.txt" (@(1000) * 600)
        $rem = (Import-RRSeries "$TestDrive/plain.txt" -StartTime $Start |
                Split-RRSeries -Hypnogram "$TestDrive/clock.csv")[1]
        $rem.GetTimes()[0], $rem.Beats, "$($rem.GetNotes().Id)" | Should -Be ($Late + 181), 60, $Notes
    }

    It 'with times of day needs a recording with a clock' {
        Set-Content "$TestDrive/clock.csv" 'Time,Stage', '23:59:00,W', '00:01:00,N2'
        { $night | Split-RRSeries -Hypnogram "$TestDrive/clock.csv" -ErrorAction Stop } |
            Should -Throw '*when it began*'
        Set-Content "$TestDrive/clock.csv" 'Time,Stage', '00:01:00,N2'
        ($night | Split-RRSeries -Hypnogram "$TestDrive/clock.csv").GetNotes().Id | Should -Be TimesOfDay
    }

    It 'ends a stage where one of another scale begins' {
        Set-Content "$TestDrive/coarse.csv" 'Onset,Event', '0,Wake', '200,NREM', '500,REM'
        $bouts = $night | Split-RRSeries -Hypnogram "$TestDrive/coarse.csv"
        $bouts.Beats + $bouts[0].GetNotes().Id | Should -Be 200, 100, UnknownStage
        (New-Marked 'Stage - W,0', 'Stage - No Stage,100' | Split-RRSeries -Hypnogram Own).Beats | Should -Be 100
    }

    It 'refuses epochs that do not count by ones' {
        Set-Content "$TestDrive/secs.csv" 'Epoch,Stage', '0,W', '30,W', '60,N2'
        { $night | Split-RRSeries -Hypnogram "$TestDrive/secs.csv" -ErrorAction Stop } | Should -Throw '*by ones*'
    }

    It 'takes a 4 for REM only among numbers, wherever they stand' {
        (New-Marked '0,0', '4,300' | Split-RRSeries -Hypnogram Own).Stage | Should -Be W, R
        ($night | Split-RRSeries -Hypnogram W, 4).Stage | Should -Be W, N3
        ($night | Split-RRSeries -Hypnogram '0.000e+00', '4.000e+00').Stage | Should -Be W, R
    }

    It 'says how it read a 4, and refuses what is no stage' {
        ($night | Split-RRSeries -Hypnogram 2, 4 | Get-HrvTimeDomain)[1].Notes | Should -BeLike '*4 was read as REM*'
        ($night | Split-RRSeries -Hypnogram 4, 5).Stage | Should -Be N3, R
        { $night | Split-RRSeries -Hypnogram W, Coffee } | Should -Throw '*epoch 2*Coffee*'
    }
}

Describe 'The local time of a file in UTC' {
    It 'decides the day of a trend, through a CSV too, and is named in the note' {
        $null = New-Marked @()
        $lines = Get-Content "$TestDrive/marked.csv"
        $clock = '# Start,2024-03-27T20:00:00,0', '# LocalOffset,39600'
        Set-Content "$TestDrive/far.csv" ($lines[0..1] + $clock + $lines[2..$lines.Count])
        $row = Get-HrvTimeDomain "$TestDrive/far.csv"
        $row.StartTime.Day, ($row | ConvertTo-Csv | ConvertFrom-Csv | Get-HrvTrend MeanRR).StartTime.Day |
            Should -Be 27, 28
        "$((Select-RRSeries "$TestDrive/far.csv" -From 20:01).GetNotes())" | Should -BeLike '*UTC+11:00*'
    }
}

BeforeDiscovery {
    Import-Module "$PSScriptRoot/Browser.psm1"
    $skip = Test-BrowserMissing
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'

    # Each page has a name of its own, so none meets the decisions that the browser keeps for another.
    function Open-Review([object[]] $Series, $Edit) {
        $script:page = Join-Path $TestDrive "$(New-Guid).html"
        $Series | Export-HrvReview $page -Edit $Edit
        $null = Open-Page $page
    }
    function Select-Time([string] $Text) {
        Send-Key g
        $null = Send-Browser Input.insertText @{ text = $Text }
        Send-Key Enter
    }
    function Send-Strip([double[]] $Time, [string] $With, [int] $Clicks = 1, [string] $Canvas = '.strip') {
        $box = Get-Box $Canvas
        $x = $Time | ForEach-Object { $box.x + $box.width * ($_ - $box.from) / ($box.to - $box.from) }
        Send-Mouse $x ($box.y + 25) $With $Clicks
    }
    function Save-Table { Receive-Download { Send-Click '[data-command=download]' } }
    function Get-Decision { Get-Text '.decisions button:first-child' }
    function Get-Beat($Series) {
        $times, $labels, $gaps = $Series.GetTimes(), $Series.GetLabels(), $Series.GetGapIndices()
        0..($times.Count - 1) |
            ForEach-Object { "$([Math]::Round($times[$_], 2))$($labels[$_])$(if ($_ -in $gaps) { ' gap' })" }
    }

    # Applies the page's table, checks that the page foretold the indices, and gives the beats that came and went.
    # A beat with 'gap' ends the first interval after one.
    function Get-Change($Series) {
        $edited = $Series | Edit-RRSeries -Edit (Save-Table) -ErrorAction Stop
        $rows = $edited, ($edited | Select-RRSeries -Normal) | Get-HrvTimeDomain
        $shown = (Get-Text '.effect td') -replace '.*→ '
        $exact = $rows | ForEach-Object { $_.Rmssd, $_.MeanHR }
        0..3 | ForEach-Object { Assert-Near $shown[$_] $exact[$_] 0.0051 'An index on the page' }
        Compare-Object (Get-Beat $Series) (Get-Beat $edited) |
            ForEach-Object { ($_.SideIndicator -eq '=>' ? '+' : '-') + $_.InputObject } | Sort-Object
    }

    # A beat each second, but for a missed one at 21 s, a false one at 40.4 s, and a gap from 60 to 64 s.
    $intervals = @(1000) * 20 + 2000 + @(1000) * 18 + 400, 600 + @(1000) * 19 + 4000 + @(1000) * 30
    ConvertTo-RRSeries $intervals -Name plain | Edit-RRSeries -Edit @{ Action = 'Exclude'; Time = 64; End = 64 } |
        Export-RRSeries "$TestDrive/plain.csv"
    $plain = Import-RRSeries "$TestDrive/plain.csv"
}

AfterAll { Stop-Browser }

Describe 'The editor' -Skip:$skip {
    BeforeEach { Open-Review $plain }

    It '<Name>' -ForEach @(
        @{ Name = 'adds a beat'; Steps = '21:i'; Change = '+21N' }
        @{ Name = 'deletes a beat'; Steps = '40.4:d'; Change = '-40.4' }
        @{ Name = 'labels a beat'; Steps = '10:v'; Change = '-10', '+10V' }
        @{ Name = 'labels a beat again'; Steps = '10:vs'; Change = '-10', '+10S' }
        @{ Name = 'nudges a beat'; Steps = '10:.....'; Change = '-10', '+10.01N' }
        @{ Name = 'nudges a beat back'; Steps = '10:.,'; Change = @() }
        @{ Name = 'deletes a beat that it added'; Steps = '21:id'; Change = @() }
        @{ Name = 'adds beats in a gap'; Steps = '61:i', '63:i'; Change = '+61N', '-65 gap', '+64 gap', '+65' }
        @{ Name = 'closes a gap'; Steps = '62:i', '61:i', '63:i'
            Change = '+61N', '+62N', '+63N', '+64', '+65', '-65 gap' }
        @{ Name = 'excludes a stretch'; Steps = '10.5 to 12.5:x'; Change = '-11', '-12', '-13', '-14', '+14 gap' }
        @{ Name = 'excludes over a decision'; Steps = '11:v', '10 to 12:x'; Change = '-11', '-12', '-13', '+13 gap' }
        @{ Name = 'excludes over a moved beat'; Steps = '11:.', '10 to 12:x'; Change = '-11', '-12', '-13', '+13 gap' }
        @{ Name = 'restores a stretch'; Steps = '10 to 13:x', '11.5:r'; Change = @() }
        @{ Name = 'restores a part'; Steps = '10 to 13:x', '10 to 12:r'; Change = '-13', '-14', '+14 gap' }
        @{ Name = 'refuses a beat on another'; Steps = '10:i'; Change = @() }
        @{ Name = 'adds none in an exclusion'; Steps = '10 to 11:x', '10.5:i'; Change = '-11', '-12', '+12 gap' }
        @{ Name = 'accepts a doubt'; Steps = '40.4:a'; Change = '-40.4' }
        @{ Name = 'overrules a doubt'; Steps = '22:o'; Change = '-22', '+22N' }
    ) {
        foreach ($step in $Steps) {
            $place, $keys = $step -split ':'
            Select-Time $place
            Send-Key ([string[]] $keys.ToCharArray())
        }
        @(Get-Change $plain) | Should -Be @($Change | Sort-Object)
    }

    It 'adds, moves and excludes by the mouse' {
        Send-Strip 21 -Clicks 2
        Send-Strip 25, 25.3
        Send-Strip 30.2, 30.8 -With Shift
        Send-Click '[data-command=exclude]'
        Get-Change $plain | Should -Be ('+21N', '-25', '+25.3N', '-31', '-32', '+32 gap' | Sort-Object)
        (Get-Decision)[1] | Should -BeLike '25 s: moved to 25.*'
    }

    It 'pans and zooms by keys, mouse and tachogram' {
        $views = { Send-Strip 50 -Canvas .overview }, { Send-Key ArrowRight }, { Send-Key '+' } |
            ForEach-Object { & $_; Get-Box .strip }
        Assert-Near $views[0].from 30 0.1 'The tachogram centres the view'
        Assert-Near $views[1].from 38 0.1 'An arrow moves it by a fifth'
        Assert-Near ($views[2].to - $views[2].from) (40 / 1.5) 0.1 'The zoom'
        Send-Strip 50.5, 55.5
        Assert-Near (Get-Box .strip).from ($views[2].from - 5) 0.1 'A drag'
    }

    It 'undoes, redoes and clears' {
        Select-Time 10
        Send-Key v
        Select-Time 12
        Send-Key d
        Send-Key z, z -With Ctrl
        Get-Decision | Should -BeNullOrEmpty
        Send-Key y, y -With Ctrl
        Send-Click '.decisions button:last-child' -Clicks 2
        Get-Decision | Should -Be '12 s: deleted'
    }

    It 'decides no unseen beat by <Name>' -ForEach @(
        @{ Name = 'a double click'; Act = { Send-Click '[data-command=accept]' -Clicks 2 } }
        @{ Name = 'a held key'; Act = { Send-Key a; Start-Sleep 0.5; Send-Key a, d -Held } }
        @{ Name = 'a key after panning away'; Act = { Send-Key a; Start-Sleep 0.5; Send-Key End, a, d } }
    ) {
        & $Act
        Get-Decision | Should -Be '21 s: added N'
        Get-Text .selection | Should -BeLike '*40.4 s*'
    }

    It 'keeps decisions through a reload, and asks only while they are unsaved' {
        Send-Key a
        Open-Page $page | Should -Be 'beforeunload'
        Get-Decision | Should -Be '21 s: added N'
        $null = Save-Table
        Open-Page $page | Should -BeNullOrEmpty
        Get-Decision | Should -Be '21 s: added N'
    }

    It 'goes on from an earlier table by <_>' -ForEach 'the parameter', 'the button', 'the edited series' {
        $lines = 'Name;Action;Time;End;Label;Why', 'plain;Label;9,98;11;V;my note', 'other.txt;Delete;5;;;'
        $way, $earlier = $_, (Join-Path $TestDrive 'earlier.csv')
        Set-Content $earlier $lines
        switch -Wildcard ($way) {
            *parameter { Open-Review $plain $earlier }
            *button { Send-File '[name=table]' $earlier }
            *series { Open-Review ($plain | Edit-RRSeries -Edit $earlier | Repair-RRSeries) }
        }
        Select-Time 11
        Send-Key s
        Get-Change $plain | Should -Be ('-10', '+10V', '-11', '+11S' | Sort-Object)
        if ($way -notlike '*series') {
            $table = Save-Table
            (Import-Csv $table).Why | Should -Contain 'my note'
            (ConvertTo-RRSeries (@(1000) * 9) -Name other.txt | Edit-RRSeries -Edit $table).Beats | Should -Be 8
        }
    }

    It 'writes a table that applies as shown, after random edits with the seed <_>' -ForEach 1, 2 {
        $random = [Random]::new($_)
        Select-Time 62
        foreach ($step in 1..40) {
            $time = 57 + $random.Next(10) + (0, 0, 0.02, 0.5)[$random.Next(4)]
            $key = [string] 'iiiddvn.xr'[$random.Next(10)]
            if ($key -in 'x', 'r') { Send-Strip $time, ($time + 1.2) -With Shift } else { Send-Strip $time }
            Send-Key $key
        }
        @(Get-Change $plain).Count | Should -BeGreaterThan 4
    }

    It 'drops both halves of an earlier move that gives way' {
        Set-Content "$TestDrive/moved.csv" 'Action,Time', 'Delete,10', 'Add,10.01'
        Select-Time 10
        Send-Key v
        Send-File '[name=table]' "$TestDrive/moved.csv"
        Get-Change $plain | Should -Be ('-10', '+10V' | Sort-Object)
    }

    It 'shows an earlier row that has a <_> and no Name' -ForEach 'Remark', 'Subject' {
        Open-Review $plain @{ Action = 'Delete'; Time = 10; $_ = 'plain' }
        Get-Change $plain | Should -Be '-10'
    }

    It 'opens without a table that is timed from <Column>' -ForEach @{ Column = 'Event' }, @{ Column = 'WindowStart' } {
        $part = $plain | Split-RRSeries -Event @{ Event = '5'; Start = 5; End = 50 }
        Open-Review $part @{ Action = 'Delete'; Time = 10; $Column = '5' }
        Get-Text '[role=status]' | Should -BeLike '*not loaded.'
        Get-Decision | Should -BeNullOrEmpty
    }

    It 'loads nothing from a table with a bad row' {
        Set-Content "$TestDrive/bad.csv" 'Action,Time', 'Delete,10', 'Move,11'
        Send-File '[name=table]' "$TestDrive/bad.csv"
        Get-Text '[role=status]' | Should -BeLike 'Row 2*'
        Get-Decision | Should -BeNullOrEmpty
    }
}

Describe 'The editor of a waveform' -Skip:$skip {
    BeforeAll {
        $file = Join-Path $TestDrive "Zoë's [1] ecg.csv"
        New-RRSeries -Beats 120 | New-HrvSignal -Noise 0.01 -Drift 0.1 | Export-HrvSignal $file
        $found = Import-HrvSignal -LiteralPath $file | Find-HeartBeat -Signal Ecg
        $times = $found.GetTimes()
    }

    It 'snaps a beat to where the finder would put it' {
        Open-Review $found
        Select-Time $times[30]
        Send-Key d
        Send-Strip ($times[30] + 0.06) -Clicks 2
        $edited = $found | Edit-RRSeries -Edit (Save-Table)
        Assert-Near $edited.GetTimes()[30] $times[30] 0.002 'The snapped time'
    }

    It 'shows a command that works' {
        Open-Review $found
        Select-Time $times[30]
        Send-Key d
        Push-Location (Split-Path (Save-Table))
        try { $edited = & ([scriptblock]::Create((Get-Text .command))) } finally { Pop-Location }
        $edited.GetTimes() | Should -Be ($times -ne $times[30])
    }

    It 'keeps its table from a plain copy of the intervals, which has another start' {
        Open-Review $found
        Select-Time ($times[30] + 0.4)
        Send-Key i
        $copy = ConvertTo-RRSeries $found.ToArray()
        ($copy | Edit-RRSeries -Edit (Save-Table)).Beats | Should -Be $copy.Beats
    }

    It 'shows only a selected part, and keeps the decisions outside it' {
        Open-Review ($found | Select-RRSeries -Start 40 -End 80) @{ Action = 'Delete'; Time = $times[5] }
        Assert-Near (Get-Box .overview).from 39.5 0.5 'The start'
        Select-Time $times[70]
        Send-Key d
        ($found | Edit-RRSeries -Edit (Save-Table)).GetTimes() | Should -Be ($times -ne $times[5] -ne $times[70])
    }
}

Describe 'The editor of a study' -Skip:$skip {
    It 'steps from the worst recording on, keeps namesakes apart, and keeps text as text' {
        $name = '=1+<b>"R&D",</b></script>'
        $good, $bad = 1, 2 |
            ForEach-Object { New-RRSeries -Beats 200 -Seed $_ -Extra $_ -Name $name -Tag @{ Subject = $_ } }
        Open-Review $good, $bad
        Get-Text '[name=recording] option' | Select-Object -First 1 | Should -BeLike "$name, Subject 2*"
        Get-Text b | Should -BeNullOrEmpty
        1..3 | ForEach-Object { Send-Key a; Start-Sleep 0.45 }
        $table = Save-Table
        ($good, $bad | Edit-RRSeries -Edit $table).Beats | Should -Be ($good.Beats - 1), ($bad.Beats - 2)
        (Import-Csv $table).Name | Select-Object -Unique | Should -Be "'$name"
    }

    It 'deletes one beat of a run' {
        $run = ConvertTo-RRSeries (@(1000) * 30 + @(500) * 8 + @(1000) * 30)
        Open-Review $run
        Select-Time 32
        Send-Key d
        Get-Change $run | Should -Be '-32'
    }
}

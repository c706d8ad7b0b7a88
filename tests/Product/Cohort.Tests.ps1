BeforeAll {
    $folder = (New-Item "$TestDrive/in [1]/sub" -ItemType Directory).Parent.FullName
    1..40 | ForEach-Object { New-RRSeries -Beats 300 -Seed $_ | Export-RRSeries "$folder/sub/S$_.txt" }
    '=1+1', '+a', '-b', '@c' | ForEach-Object { New-RRSeries -Beats 60 | Export-RRSeries "$folder/$_" }
    Set-Content -LiteralPath "$folder/=bad.txt" 'not a number'
    function Get-Arguments([string] $Output) {
        Get-ShellCommand
        '-File', (Get-ProjectPath 'examples/Invoke-CohortAnalysis.ps1')
        '-Path', $folder, '-OutputPath', "$TestDrive/$Output.csv"
        '-BatchSize', '2', '-Repair', '-NamePattern', 'S(?<Subject>\d+)\.txt'
    }
    function Get-ExitCode([string] $Output, [hashtable] $More) {
        $same = @{ Path = $folder; Repair = $true; NamePattern = 'S(?<Subject>\d+)\.txt' }
        $script = Get-ProjectPath 'examples/Invoke-CohortAnalysis.ps1'
        & $script @same -OutputPath "$TestDrive/$Output.csv" @More *> $null
        $LASTEXITCODE
    }
    $first = Invoke-Program (Get-Arguments 'whole') @{ LC_ALL = 'de_DE.UTF-8' }
    $whole = (Get-FileHash "$TestDrive/whole.csv").Hash
}

Describe 'Invoke-CohortAnalysis.ps1' {
    It 'writes every row in invariant culture, and the failures apart' {
        $first.ExitCode | Should -Be 2
        $rows = Import-Csv "$TestDrive/whole.csv"
        $rows.Count | Should -Be 44
        $row = $rows | Where-Object Subject -EQ 7
        $alphaC = (New-RRSeries -Beats 300 -Seed 7 | Repair-RRSeries | Get-AlphaC).AlphaC
        $row.File, $row.AlphaC | Should -Be 'sub/S7.txt', $alphaC.ToString('R', [cultureinfo]::InvariantCulture)
        Import-Csv "$TestDrive/whole.failures.csv" | ForEach-Object { $_.File, $_.ErrorId } |
            Should -Be "'=bad.txt", 'NotNumeric'
    }

    It 'keeps names that look like formulas as text' {
        (Import-Csv "$TestDrive/whole.csv")[0..3].Name | Should -Be "'+a", "'-b", "'=1+1", "'@c"
    }

    It 'goes on after a kill, redoing no finished batch' {
        $process = Start-Program (Get-Arguments 'killed')
        $finishedParts = "$TestDrive/killed.csv.parts/*.rows"
        while (-not $process.HasExited -and @(Get-ChildItem $finishedParts -ErrorAction Ignore).Count -lt 3) {
            Start-Sleep -Milliseconds 10
        }
        $process.Kill($true)
        $process.WaitForExit()
        "$TestDrive/killed.csv" | Should -Not -Exist
        $part = Get-ChildItem "$TestDrive/killed.csv.parts/*.rows" | Select-Object -First 1
        Add-Content $part 'KEPT' -NoNewline
        Get-ExitCode killed @{} | Should -Be 2
        $text = Get-Content "$TestDrive/killed.csv" -Raw
        $text | Should -Match 'KEPT'
        $text.Replace('KEPT', '') | Should -BeExactly (Get-Content "$TestDrive/whole.csv" -Raw)
    }

    It 'merges shards into the same file, and not before all are done' {
        Get-ExitCode shards @{ ShardCount = 2; ShardIndex = 1 } | Should -Be 0
        Get-ExitCode shards @{ Merge = $true } | Should -Be 1
        $null = Get-ExitCode shards @{ ShardCount = 2; ShardIndex = 0 }
        $null = Get-ExitCode shards @{ Merge = $true }
        (Get-FileHash "$TestDrive/shards.csv").Hash | Should -Be $whole
    }

    It 'exits with 0 when all is well and 1 when nothing can be done' {
        Get-ExitCode some @{ Filter = 'S1.txt'; Include = 'Dfa,Poincare' } | Should -Be 0
        Get-ExitCode none @{ Filter = 'nothing' } | Should -Be 1
    }
}

Describe 'Invoke-CohortAnalysis.ps1, night after night' {
    BeforeAll {
        function Invoke-Night([hashtable] $More = @{}) {
            $arguments = @{ Path = 'in'; OutputPath = 'cohort.csv'; Include = 'TimeDomain' }
            foreach ($key in $More.Keys) { $arguments[$key] = $More[$key] }
            $said = & (Get-ProjectPath 'examples/Invoke-CohortAnalysis.ps1') @arguments *>&1
            "exit ${LASTEXITCODE}: $said"
        }
        function Get-Snapshot { Get-ChildItem -Recurse -Force | ForEach-Object { "$_ $($_.LastWriteTimeUtc.Ticks)" } }
    }
    BeforeEach {
        Push-Location (New-Item "$TestDrive/$(New-Guid)/in" -ItemType Directory).Parent.FullName
        1..3 | ForEach-Object { Set-Content "in/S$_.txt" (@(800, (800 + 10 * $_)) * 50) }
        Invoke-Night | Should -BeLike 'exit 0: 3 files: 3 analysed, 0 unchanged, 0 failed. 0 gone.*'
    }
    AfterEach { Pop-Location }

    It 'does only new and changed files, drops deleted ones, and logs it' {
        $stamp = (Get-Item in/S1.txt).LastWriteTimeUtc
        Set-Content in/S1.txt (@(800, 870) * 50)
        (Get-Item in/S1.txt).LastWriteTimeUtc = $stamp
        Set-Content in/S4.txt (@(800, 840) * 50)
        Remove-Item in/S2.txt
        Invoke-Night | Should -BeLike 'exit 0: 3 files: 2 analysed, 1 unchanged, 0 failed. 1 gone.*'
        (Import-Csv cohort.csv).Rmssd | Should -Be 70, 30, 40
        (Get-Content cohort.csv.log)[6..8] -replace '^\S+ ' |
            Should -Be 'Analysed: S1.txt', 'Analysed: S4.txt', 'Gone: S2.txt'
        (Get-ChildItem cohort.csv.cache).Count | Should -Be 3
        'cohort.csv.parts' | Should -Not -Exist
    }

    It 'does every file again with <Name>' -ForEach @(
        @{ Name = '-Repair'; More = @{ Repair = $true } }
        @{ Name = '-Include'; More = @{ Include = 'Poincare' } }
        @{ Name = '-Setting'; More = @{ Setting = @{ TimeDomain = @{ PnnThreshold = 15 } } } }
        @{ Name = '-NamePattern'; More = @{ NamePattern = 'S(?<Subject>\d)' } }
        @{ Name = '-Fresh'; More = @{ Fresh = $true } }
    ) {
        Invoke-Night $More | Should -BeLike 'exit 0: * 3 analysed, 0 unchanged*'
    }

    It 'notices a change within a file of settings' {
        Set-Content options.psd1 '@{ TimeDomain = @{ PnnThreshold = 15 } }'
        $null = Invoke-Night @{ Setting = 'options.psd1' }
        Invoke-Night @{ Setting = 'options.psd1' } | Should -BeLike '* 0 analysed, 3 unchanged*'
        Set-Content options.psd1 '@{ TimeDomain = @{ PnnThreshold = 25 } }'
        Invoke-Night @{ Setting = 'options.psd1' } | Should -BeLike '* 3 analysed, 0 unchanged*'
    }

    It 'notices a change in the header of a WFDB record' {
        # Each annotation is a normal beat, 200 samples after the last.
        [IO.File]::WriteAllBytes("$PWD/in/r.atr", [byte[]](@(200, 4) * 100 + 0, 0))
        foreach ($rate in 250, 200) {
            Set-Content in/r.hea "r 0 $rate"
            Invoke-Night | Should -BeLike '* 1 analysed, 3 unchanged*'
            (Import-Csv cohort.csv)[-1].MeanRR | Should -Be (200 * 1000 / $rate)
        }
    }

    It 'exits with 1 and leaves the CSV when every file is bad' {
        $yesterday = Get-Content cohort.csv -Raw
        1..3 | ForEach-Object { Set-Content "in/S$_.txt" 'not a number' }
        Invoke-Night | Should -BeLike 'exit 1: * 3 failed*No file could be analysed*'
        Get-Content cohort.csv -Raw | Should -BeExactly $yesterday
        (Import-Csv cohort.failures.csv).Count | Should -Be 3
        (Get-Content cohort.csv.log)[-1] | Should -BeLike '*Stopped: No file could be analysed*'
    }

    It 'drops the row of a file that went bad, and reports it every night' {
        Set-Content in/S2.txt 'not a number'
        1..2 | ForEach-Object { Invoke-Night | Should -BeLike 'exit 2: * 0 analysed, 2 unchanged, 1 failed*' }
        (Import-Csv cohort.csv).File | Should -Be 'S1.txt', 'S3.txt'
    }

    It 'lists the work and writes nothing with -WhatIf' {
        Rename-Item in/S2.txt S5.txt
        $before = Get-Snapshot
        Invoke-Night @{ WhatIf = $true } |
            Should -BeLike 'exit 0: Would analyse: S5.txt Would drop: S2.txt 3 files: 1 to analyse, 2 already done*'
        Get-Snapshot | Should -Be $before
    }

    It 'takes neither its own files nor the logs of Slurm for recordings' {
        Set-Content in/slurm-12_0.out 'text'
        $inside = @{ OutputPath = 'in/cohort.csv' }
        Invoke-Night ($inside + @{ NoMerge = $true }) | Should -BeLike 'exit 0: Shard 0, 3 files*'
        Invoke-Night ($inside + @{ Merge = $true }) | Should -BeLike 'exit 0: 3 files: 3 analysed*'
        Invoke-Night $inside | Should -BeLike 'exit 0: 3 files: 0 analysed*'
    }

    It 'does not take a recording as its <_>' -ForEach 'OutputPath', 'FailurePath', 'LogPath' {
        Invoke-Night @{ $_ = 'in/S1.txt' } | Should -BeLike 'exit 1: *S1.txt is *'
        Get-Content in/S1.txt | Should -Be (@(800, 810) * 50)
    }
}

BeforeAll {
    $shell = Get-ShellCommand
    function Wait-Until([scriptblock] $Condition) {
        for ($tries = 0; -not (& $Condition); $tries++) {
            if ($tries -eq 1200) { throw "Gave up waiting for: $Condition" }
            Start-Sleep -Milliseconds 100
        }
    }
    function Stop-Daemon {
        $ids = Get-ChildItem $TestDrive -Recurse -Filter *.pid | Get-Content
        $ids | ForEach-Object { /bin/kill $_ }
        Wait-Until {
            -not ($ids | Where-Object { (Get-Content "/proc/$_/status" -ErrorAction Ignore) -match '^State:\s+[^Z\s]' })
        }
    }
    Push-Location $TestDrive
}

AfterAll { Pop-Location }

Describe 'A Slurm job array' {
    BeforeAll {
        $null = New-Item in -ItemType Directory
        1..120 | ForEach-Object { New-RRSeries -Beats 700 -Seed $_ | Export-RRSeries "in/S$_.txt" }
        $cohort = $shell + '-File', (Get-ProjectPath 'examples/Invoke-CohortAnalysis.ps1')
        (Invoke-Program ($cohort + '-Path', 'in', '-OutputPath', 'one.csv')).ExitCode | Should -Be 0
        bash (Get-ProjectPath 'tests/Cluster/start-slurm.sh') "$TestDrive/slurm" *> slurm.log
        $LASTEXITCODE | Should -Be 0 -Because (Get-Content slurm.log -Raw)
        $env:SLURM_CONF, $env:PWSH = "$TestDrive/slurm/slurm.conf", ($shell -notlike '-No*' -join ' ')
        $submitter = Get-ProjectPath 'examples/submit-cohort.sh'
        function Invoke-Cohort([string[]] $Arguments) {
            $merge = (-split (bash $submitter @Arguments))[1]
            Wait-Until { -not (squeue --noheader) }
            Get-Content "slurm-$merge.out" -Raw
        }
    }
    AfterEach { $env:TASKS = $null }
    AfterAll { Stop-Daemon }

    It 'works with one shard' {
        Invoke-Cohort 1, in, single.csv | Should -Match '120 analysed, 0 unchanged, 0 failed'
        (Get-FileHash single.csv).Hash | Should -Be (Get-FileHash one.csv).Hash
    }

    It 'takes -ThrottleLimit, and does only the new files on a second night' {
        Invoke-Cohort 2, in, nights.csv, '-Filter', 'S11*', '-ThrottleLimit', 2 | Should -Match ': 11 analysed'
        Invoke-Cohort 2, in, nights.csv, '-throttle:2' | Should -Match '109 analysed, 11 unchanged'
        (Get-FileHash nights.csv).Hash | Should -Be (Get-FileHash one.csv).Hash
    }

    It 'can be submitted from the folder of the recordings' {
        Copy-Item in here -Recurse
        Push-Location here
        try { Invoke-Cohort 2, '.', cohort.csv | Should -Match '120 files: 120 analysed, 0 unchanged, 0 failed' }
        finally { Pop-Location }
        (Get-FileHash here/cohort.csv).Hash | Should -Be (Get-FileHash one.csv).Hash
    }

    It 'submits nothing with -WhatIf' {
        (bash $submitter 2 in preview.csv -WhatIf)[-1] | Should -Match '120 to analyse'
        squeue --noheader | Should -BeNullOrEmpty
    }

    It 'equals one machine, with a task killed and resubmitted' {
        $submit = { -split (bash $submitter 3 "$TestDrive/in" "$TestDrive/many.csv" -BatchSize 2) }

        $array, $merge = & $submit
        Wait-Until { @(Get-ChildItem many.csv.parts/*.rows -ErrorAction Ignore).Count -ge 4 }
        scancel --signal=KILL --batch "${array}_0"
        Wait-Until { -not (squeue --noheader) }
        'many.csv' | Should -Not -Exist
        Get-Content "slurm-$merge.out" -Raw | Should -Match 'batches are not done'

        $env:TASKS = '0'
        $null = & $submit
        Wait-Until { -not (squeue --noheader) }
        (Get-FileHash many.csv).Hash | Should -Be (Get-FileHash one.csv).Hash
    }
}

Describe 'Invoke-Command over SSH' {
    AfterAll { Stop-Daemon }

    It 'brings back rows that work in Export-Csv and Compare-Hrv' {
        'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$TestDrive/$_" }
        $null = [IO.Directory]::CreateDirectory('/run/sshd')
        Set-Content sshd_config 'ListenAddress 127.0.0.1:12222', "HostKey $TestDrive/host",
            "AuthorizedKeysFile $TestDrive/user.pub", "PidFile $TestDrive/sshd.pid", 'StrictModes no',
        'PasswordAuthentication no', "Subsystem powershell $($shell -notlike '-No*' -join ' ') -sshs -NoLogo -NoProfile"
        /usr/sbin/sshd -f "$TestDrive/sshd_config" -E "$TestDrive/sshd.log"
        Wait-Until { Test-Path sshd.pid }
        Set-Content known "[127.0.0.1]:12222 $(Get-Content host.pub)"
        $recordings = @{ Path = "$(Write-Study $TestDrive)/*"; NamePattern = '(?<Subject>C\d)\.(?<State>pre|med)' }
        $connection = @{
            Port        = 12222
            KeyFilePath = "$TestDrive/user"
            Options     = @{ UserKnownHostsFile = "$TestDrive/known"; BatchMode = 'yes' }
        }

        $target = @{ HostName = '127.0.0.1'; Module = Get-ProjectPath 'HrvTools.psd1'; Connection = $connection }
        $remote = & (Get-ProjectPath 'examples/Invoke-RemoteAnalysis.ps1') @target @recordings 3>$null
        $local = Import-RRSeries @recordings | Measure-Hrv 3>$null
        $remote | Export-Csv remote.csv
        $local | Export-Csv local.csv
        foreach ($column in $local[0].PSObject.Properties.Name) {
            (Import-Csv remote.csv).$column | Should -Be (Import-Csv local.csv).$column -Because $column
        }
        ($remote | Compare-Hrv AlphaC -GroupBy State -PairBy Subject).PValue |
            Should -Be ($local | Compare-Hrv AlphaC -GroupBy State -PairBy Subject).PValue
    }
}

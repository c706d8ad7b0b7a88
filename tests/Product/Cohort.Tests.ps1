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
        (Invoke-Program (Get-Arguments 'killed')).ExitCode | Should -Be 2
        $text = Get-Content "$TestDrive/killed.csv" -Raw
        $text | Should -Match 'KEPT'
        $text.Replace('KEPT', '') | Should -BeExactly (Get-Content "$TestDrive/whole.csv" -Raw)
    }

    It 'merges shards into the same file, and not before all are done' {
        (Invoke-Program ((Get-Arguments 'shards') + '-ShardCount', '2', '-ShardIndex', '1')).ExitCode | Should -Be 0
        (Invoke-Program ((Get-Arguments 'shards') + '-Merge')).ExitCode | Should -Be 1
        $null = Invoke-Program ((Get-Arguments 'shards') + '-ShardCount', '2', '-ShardIndex', '0')
        $null = Invoke-Program ((Get-Arguments 'shards') + '-Merge')
        (Get-FileHash "$TestDrive/shards.csv").Hash | Should -Be $whole
    }

    It 'exits with 0 when all is well and 1 when nothing can be done' {
        (Invoke-Program ((Get-Arguments 'some') + '-Filter', 'S1.txt', '-Include', 'Dfa,Poincare')).ExitCode |
            Should -Be 0
        (Invoke-Program ((Get-Arguments 'none') + '-Filter', 'nothing')).ExitCode | Should -Be 1
    }
}

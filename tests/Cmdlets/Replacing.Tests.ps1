BeforeDiscovery { $exporters = (Get-Command -Module HrvTools -Verb Export).Name }

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $ErrorActionPreference = 'Stop'
    $signal = New-RRSeries -Beats 40 | New-HrvSignal
    $series = $signal | Find-HeartBeat
    $kinds = New-Item "$TestDrive/kinds" -ItemType Directory
    $exporters = (Get-Command -Module HrvTools -Verb Export).Name
    $exporters | ForEach-Object { $series | & $_ "$kinds/$_" }
    Set-Content "$kinds/table" 'Subject,Age', '1,40'
    Set-Content "$kinds/notes" '2026', 'Slept badly.'
    [IO.File]::WriteAllBytes("$kinds/binary", [byte[]](0..255))

    function Get-Hash([string] $Path) { (Get-FileHash -LiteralPath $Path).Hash }
}

Describe '<_>' -ForEach $exporters {
    BeforeAll { $command = $_ }

    BeforeEach {
        $folder = (New-Item "$TestDrive/$(New-Guid)/data" -ItemType Directory).FullName
        $recording = Join-Path $folder 'rest.txt'
        $source = if ($command -eq 'Export-HrvSignal') { $command } else { 'Export-RRSeries' }
        Copy-Item "$kinds/$source" $recording
        $before = Get-Hash $recording
    }

    It 'replaces a file of another kind only with -Force' {
        foreach ($other in Get-ChildItem $kinds -Exclude $command) {
            Copy-Item $other "$folder/out.txt"
            { $series | & $command "$folder/out.txt" } | Should -Throw '*-Force*' -ErrorId 'InvalidParameter,*'
            Get-Hash "$folder/out.txt" | Should -Be (Get-Hash $other)
        }
        $series | & $command "$folder/out.txt" -Force
        $series | & $command "$folder/../out.txt"
        Get-Hash "$folder/out.txt" | Should -Be (Get-Hash "$folder/../out.txt")
    }

    It 'replaces an empty file, and its own kind' {
        $out = New-Item "$folder/out.txt"
        $series | & $command $out
        $first = Get-Hash $out
        New-RRSeries -Beats 30 -Seed 5 | New-HrvSignal | & $command $out
        Get-Hash $out | Should -Not -Be $first
    }

    It 'never replaces its input, by any name' {
        $null = New-Item "$folder/hard" -ItemType HardLink -Target $recording
        $null = [IO.File]::CreateSymbolicLink("$folder/soft", '../data/rest.txt')
        $null = [IO.Directory]::CreateDirectory("$folder/deep/er")
        $null = [IO.Directory]::CreateSymbolicLink("$folder/deep/er/linked", $folder)
        $names = 'rest.txt', 'REST.TXT', 'hard', 'soft', 'deep/er/linked/rest.txt', 'deep/er/linked/soft'
        foreach ($name in $names.Where({ Test-Path "$folder/$_" })) {
            { $recording | & $command "$folder/$name" -Force } | Should -Throw '*one of the recordings*'
            { Import-RRSeries "$folder/$name" | & $command $recording -Force } | Should -Throw '*one of the recordings*'
        }
        Get-Hash $recording | Should -Be $before
    }

    It 'tells a copy of its input from the input' {
        Copy-Item $recording "$folder/copy.txt"
        { $recording | & $command "$folder/copy.txt" -Force } | Should -Not -Throw
    }

    It 'keeps an input that it could not read' {
        Set-Content "$folder/bad.txt" 'no beats'
        { $recording, "$folder/bad.txt" | & $command "$folder/bad.txt" -Force -ErrorAction SilentlyContinue } |
            Should -Throw '*one of the recordings*'
    }
}

Describe 'The input of an exporter' {
    It 'includes the recordings behind <_>' -ForEach @(
        'Compare-Hrv Rmssd -GroupBy Arm', 'Test-HrvEffect Rmssd -Between Arm', 'Get-HrvTrend Rmssd'
    ) {
        $rows = 1..4 | ForEach-Object {
            New-RRSeries -Beats 100 -Seed $_ | Export-RRSeries "$TestDrive/$_.txt"
            Import-RRSeries "$TestDrive/$_.txt" -Tag @{ Arm = $_ % 2; Date = "2026-03-0$_" } | Get-HrvTimeDomain
        }
        $summary = & ([scriptblock]::Create("`$rows | $_"))
        { $summary | Export-HrvPlot "$TestDrive/3.txt" -Force } | Should -Throw '*one of the recordings*'
    }

    It 'includes every file of a WFDB record' {
        Set-Content "$TestDrive/r.hea" 'r 1 250 500', 'r.dat 16 200 16 0 0 0 0 ECG'
        [IO.File]::WriteAllBytes("$TestDrive/r.dat", [byte[]]::new(1000))
        foreach ($part in 'r.hea', 'r.dat') {
            { Import-HrvSignal "$TestDrive/r" | Export-HrvPlot "$TestDrive/$part" -Force } |
                Should -Throw '*one of the recordings*'
        }
    }
}

# Under Wine 8, CreateSymbolicLink makes nothing.
Describe 'A link in a linked folder' -Skip:(Test-Wine) {
    It 'is written through to the file that it names' {
        $null = New-Item "$TestDrive/a/b" -ItemType Directory
        Set-Content "$TestDrive/a/out.txt" 800
        Set-Content "$TestDrive/out.txt" 'bystander'
        $null = [IO.File]::CreateSymbolicLink("$TestDrive/a/b/link", '../out.txt')
        $null = [IO.Directory]::CreateSymbolicLink("$TestDrive/short", "$TestDrive/a/b")
        810, 820 | Export-RRSeries "$TestDrive/short/link"
        Get-Content "$TestDrive/a/out.txt", "$TestDrive/out.txt" | Should -Be '810', '820', 'bystander'
    }
}

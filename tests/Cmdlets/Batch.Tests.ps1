BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    function Get-Count($Result) { $Result.Analysed, $Result.Unchanged, $Result.Failed, $Result.Parts, $Result.Filtered }

    # Twenty seconds at 250 Hz with a spike each 0.8 s, as a WFDB record with no annotations.
    function Write-Record([string] $Name) {
        Set-Content "in/$Name.hea" "$Name 1 250 5000", "$Name.dat 16 200 16 0 0 0 0 ECG"
        $samples = 0..4999 | ForEach-Object { 40 * [Math]::Max(0, 5 - [Math]::Abs($_ % 200 - 100)); 0 }
        [IO.File]::WriteAllBytes("$PWD/in/$Name.dat", [byte[]] $samples)
    }
    # Each annotation is a normal beat, so many samples after the last.
    function Write-Annotation([string] $File, [int] $Samples) {
        [IO.File]::WriteAllBytes("$PWD/in/$File", [byte[]](@($Samples, 4) * 20 + 0, 0))
    }
}

Describe 'Invoke-HrvBatch' {
    BeforeEach {
        Push-Location (New-Item "$TestDrive/$(New-Guid)/in" -ItemType Directory).Parent.FullName
        1..3 | ForEach-Object { Set-Content "in/S$_.txt" (@(800, (800 + 10 * $_)) * 50) }
        $night = @{ Path = 'in'; OutputPath = 'rows.csv'; Include = 'TimeDomain' }
    }
    AfterEach { Pop-Location }

    It 'counts every file, and follows a record as its annotations arrive' {
        Write-Record r
        Set-Content in/bad.txt 'no number'
        Set-Content in/.hidden 'text'
        Get-Count (Invoke-HrvBatch @night) | Should -Be 4, 0, 1, 1, 1
        (Import-Csv rows.csv)[-1].File | Should -Be 'r.hea'
        Write-Annotation r.atr 225
        Write-Annotation r.qrs 250
        $result = Invoke-HrvBatch @night
        (Get-Count $result) + $result.Gone | Should -Be 2, 3, 1, 2, 1, 1
        (Import-Csv rows.csv)[-2..-1].MeanRR | Should -Be 900, 1000
    }

    It 'reads a record through the files that -Filter leaves' {
        Write-Record r
        Write-Annotation r.atr 225
        Get-Count (Invoke-HrvBatch @night -Filter *.hea) | Should -Be 1, 0, 0, 1, 4
        (Import-Csv rows.csv).MeanRR | Should -Be 900
    }

    It 'redoes a record whose samples changed' {
        Write-Record r
        $null = Invoke-HrvBatch @night
        Add-Content in/r.dat 'xx' -NoNewline
        (Invoke-HrvBatch @night).Analysed | Should -Be 1
    }

    It 'reports damaged annotations, although the samples give beats' {
        Write-Record r
        Write-Annotation r.atr 225
        Add-Content in/r.atr 'damage'
        $null = Invoke-HrvBatch @night
        Import-Csv rows.failures.csv | ForEach-Object { $_.File, $_.ErrorId } | Should -Be 'r.atr', 'CorruptFile'
    }

    It 'counts a record of segments once, with or without annotations' {
        Write-Record a
        Write-Record b
        Set-Content in/whole.hea 'whole/2 1 250 10000', 'a 5000', 'b 5000'
        Get-Count (Invoke-HrvBatch @night) | Should -Be 4, 0, 0, 4, 0
        Write-Annotation whole.atr 225
        Get-Count (Invoke-HrvBatch @night) | Should -Be 1, 3, 0, 5, 0
    }

    It 'keeps a BrainVision recording whose renamed copy still names its files' {
        Write-Record r
        'a', 'b' | ForEach-Object {
            Copy-Item in/r.dat "in/$_.eeg"
            Set-Content "in/$_.vhdr" 'Brain Vision Data Exchange Header File Version 1.0', 'DataFile=a.eeg',
            'BinaryFormat=INT_16', 'NumberOfChannels=1', 'SamplingInterval=4000', 'Ch1=ECG,,1'
        }
        $null = Invoke-HrvBatch @night
        (Import-Csv rows.csv).File -like '*.vhdr' | Should -Be 'a.vhdr', 'b.vhdr'
    }

    It 'follows the sidecar and the events of a packed BIDS recording' {
        $packed = [IO.Compression.GZipStream]::new(
            [IO.File]::Create("$PWD/in/sub-1_physio.tsv.gz"), [IO.Compression.CompressionMode]::Compress)
        $writer = [IO.StreamWriter]::new($packed)
        0..4999 | ForEach-Object { $writer.WriteLine(40 * [Math]::Max(0, 5 - [Math]::Abs($_ % 200 - 100))) }
        $writer.Dispose()
        Set-Content in/sub-1_physio.json '{"SamplingFrequency":250,"StartTime":0,"Columns":["ecg"]}'
        Set-Content in/sub-1_events.tsv "onset`tduration", "1`t5"
        Get-Count (Invoke-HrvBatch @night) | Should -Be 4, 0, 0, 2, 0
        Set-Content in/sub-1_physio.json '{"SamplingFrequency":200,"StartTime":0,"Columns":["ecg"]}'
        $null = Invoke-HrvBatch @night
        [Math]::Round([double] (Import-Csv rows.csv)[-1].MeanRR) | Should -Be 1000
    }

    It 'does not depend on its own output' {
        Set-Content events.csv 'Event,Start,End'
        $null = Invoke-HrvBatch @night -DependsOn *.csv
        (Invoke-HrvBatch @night -DependsOn *.csv).Unchanged | Should -Be 3
    }

    It 'takes no earlier rows of a block with -Fresh, and merges the fresh ones' {
        $study = @{ Path = 'in'; OutputPath = 'rows.csv'; Analysis = { $level } }
        $level = 1
        $null = Invoke-HrvBatch @study
        foreach ($level in 2, 3) { $null = Invoke-HrvBatch @study -Fresh -NoMerge }
        $null = Invoke-HrvBatch @study -Merge
        (Import-Csv rows.csv).Value | Should -Be 3, 3, 3
    }

    It 'drops the rows of a block that ends with <_>, and goes on' -ForEach 'throw', 'break', 'continue', 'exit' {
        $analysis = [scriptblock]::Create("1; if (`$_.Name -eq 'S2.txt') { $_ }; 2")
        Get-Count (Invoke-HrvBatch in rows.csv -Analysis $analysis) | Should -Be 2, 0, 1, 0, 0
        (Import-Csv rows.csv).File | Should -Be 'S1.txt', 'S1.txt', 'S3.txt', 'S3.txt'
    }

    It 'runs any pipeline, and redoes it when its text or its tables change' {
        Set-Content in/events.csv 'Event,Start,End', 'rest,0,30', 'task,30,60'
        $study = @{ Path = 'in'; OutputPath = 'rows.csv'; DependsOn = 'in/*.csv' }
        $analysis = { $_ | Split-RRSeries -Event in/events.csv | Get-HrvTimeDomain }
        Get-Count (Invoke-HrvBatch @study -Analysis $analysis) | Should -Be 3, 0, 0, 0, 1
        $expected = Import-RRSeries in/S*.txt | ForEach-Object $analysis
        (Import-Csv rows.csv).ForEach({ $_.Event, [double] $_.Sdnn }) |
            Should -Be $expected.ForEach({ $_.Event, $_.Sdnn })
        (Invoke-HrvBatch @study -Analysis $analysis).Unchanged | Should -Be 3
        Add-Content in/events.csv 'end,60,75'
        (Invoke-HrvBatch @study -Analysis $analysis).Analysed | Should -Be 3
        (Invoke-HrvBatch @study -Analysis { $_ | Get-HrvPoincare }).Analysed | Should -Be 3
    }

    It 'keeps the columns that only some recordings have' {
        $null = Invoke-HrvBatch in rows.csv -Analysis {
            if ($_.Name -eq 'S2.txt') { [ordered]@{ B = "x,`"y`"`nz"; A = 2 } } else { @{ A = 1 } }
        }
        (Import-Csv rows.csv).ForEach({ $_.A, $_.B }) | Should -Be 1, '', 2, "x,`"y`"`nz", 1, ''
    }

    It 'fails only the recording on which the pipeline <Name>' -ForEach @(
        @{ Name = 'throws'; Analysis = { if ($_.Name -eq 'S2.txt') { throw 'Oh' } else { $_.Beats } } }
        @{ Name = 'writes an error'; Analysis = { if ($_.Name -eq 'S2.txt') { Write-Error 'Oh' } else { $_.Beats } } }
    ) {
        Get-Count (Invoke-HrvBatch in rows.csv -Analysis $Analysis -ErrorAction SilentlyContinue) |
            Should -Be 2, 0, 1, 0, 0
        Import-Csv rows.failures.csv | ForEach-Object { $_.File, $_.Message } | Should -Be 'S2.txt', 'Oh'
    }

    It 'refuses a second run on the same output, as <Name>' -ForEach @(
        @{ Name = 'a whole run'; First = @{}; Second = @{} }
        @{ Name = 'a merge beside a shard'; First = @{ NoMerge = $true }; Second = @{ Merge = $true } }
        @{ Name = 'the same shard'; First = @{ NoMerge = $true }; Second = @{ NoMerge = $true } }
    ) {
        $refusals = [Collections.Generic.List[string]]::new()
        $null = Invoke-HrvBatch in rows.csv @First -Analysis {
            try { Invoke-HrvBatch @night @Second } catch { $refusals.Add("$_") }
            $_.Beats
        }
        $refusals -like 'Another run is working on *rows.csv*' | Should -HaveCount 3
    }

    It 'names an output that is held open, before the work' {
        $null = Invoke-HrvBatch @night
        $held = [IO.File]::Open("$PWD/rows.csv", 'Open', 'ReadWrite', ($IsWindows ? 'Read' : 'None'))
        try { { Invoke-HrvBatch @night -Fresh } | Should -Throw '*rows.csv is open in another program*' }
        finally { $held.Dispose() }
        'rows.csv.parts' | Should -Not -Exist
    }

    It 'refuses <Name> before the work' -ForEach @(
        @{ Name = 'a bad setting'; More = @{ Setting = @{ Nonsense = @{} } } }
        @{ Name = 'a missing table'; More = @{ DependsOn = 'none.csv' } }
        @{ Name = '-Include with -Analysis'; More = @{ Analysis = { $_ } } }
    ) {
        { Invoke-HrvBatch @night @More } | Should -Throw
        Get-Item rows.csv, rows.csv.parts -ErrorAction Ignore | Should -BeNullOrEmpty
    }

    It 'finds the same files in any letter case' -Skip:(-not $IsWindows) {
        Write-Record Dog_01
        Write-Annotation Dog_01.atr 225
        (Import-RRSeries in/dog_01.HEA).MeanRR | Should -Be 900
        $null = Invoke-HrvBatch @night
        (Invoke-HrvBatch IN ROWS.csv -Include TimeDomain).Unchanged | Should -Be 4
    }
}

Describe 'A table that Windows PowerShell saved' {
    It 'is read below its #TYPE line' {
        Set-Content "$TestDrive/edits.csv" '#TYPE HrvTools.RRArtifact', '"Action","Time"', '"Delete","2"'
        (ConvertTo-RRSeries (@(1000) * 9) | Edit-RRSeries -Edit "$TestDrive/edits.csv").Beats | Should -Be 8
    }
}

Describe 'An exporter' {
    It 'clears what a killed one left, and not what a running one is writing' {
        $folder = (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
        $dead, $alive = [int]::MaxValue, $PID | ForEach-Object {
            New-Item "$folder/.hrvtools-$([Environment]::MachineName).$_.0.tmp"
        }
        New-RRSeries -Beats 10 | Export-RRSeries "$folder/out.csv"
        (Get-ChildItem $folder -Force).Name | Sort-Object | Should -Be $alive.Name, 'out.csv'
    }

    It 'names a locked file and an illegal name, and does not advise -Force' {
        $series, $locked = (New-RRSeries -Beats 10), (New-Item "$TestDrive/locked.csv" -Value 'text').FullName
        $held = [IO.File]::Open($locked, 'Open', 'ReadWrite', 'None')
        try { { $series | Export-RRSeries $locked } | Should -Throw '*is open in another program*' }
        finally { $held.Dispose() }
        foreach ($name in @('x' * 300) + @(if ($IsWindows) { 'a|b.csv' })) {
            { $series | Export-RRSeries "$TestDrive/$name" } | Should -Throw '*allows no file with the name*'
        }
    }
}

Describe 'A file object that prints as its bare name, as in Windows PowerShell' {
    It 'is not taken for a namesake in the current folder' {
        Push-Location (New-Item "$TestDrive/here/far" -ItemType Directory).Parent.FullName
        try {
            Set-Content rest.txt (@(700) * 20)
            Set-Content far/rest.txt (@(900) * 20)
            $file = Get-Item far/rest.txt | Add-Member ScriptMethod ToString { $this.Name } -Force -PassThru
            (Import-RRSeries $file).MeanRR, (Get-HrvTimeDomain -LiteralPath @($file)).MeanRR | Should -Be 900, 900
        }
        finally { Pop-Location }
    }
}

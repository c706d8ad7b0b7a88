BeforeDiscovery {
    $table = Get-DataPath 'labs/expected.tsv'
    $rows = if (Test-Path $table) {
        Import-Csv $table -Delimiter "`t" | ForEach-Object { @{ Row = $_; File = $_.file } }
    }
}

BeforeAll { $WarningPreference = 'SilentlyContinue' }

Describe "Laboratories' files" -Skip:(-not $rows) {
    It '<File> gives its samples, markers and beats' -ForEach $rows -AllowNullOrEmptyForEach {
        $options = @{ Path = Get-DataPath "labs/$File"; ErrorAction = 'Stop' }
        if ($Row.channel) { $options.Channel = $Row.channel }
        [regex]::Matches($Row.options, '-(\w+) (\S+)') | ForEach-Object {
            $options[$_.Groups[1].Value] = $_.Groups[2].Value
        }
        $signal = Import-HrvSignal @options

        # The table has the nominal rate of a device whose own is fitted.
        Assert-Near $signal.SampleRate $Row.rate_hz (0.003 * $Row.rate_hz) 'The rate'
        if ($Row.samples) { $signal.Samples | Should -Be $Row.samples }
        $samples, $index = $signal.ToArray(), 0
        foreach ($expected in [double[]]@(-split $Row.first_three -ne '')) {
            Assert-Near $samples[$index++] $expected (1e-5 * [Math]::Abs($expected)) 'A first sample'
        }
        @(Get-HrvMarker $options.Path).Count | Should -Be ([int]$Row.markers)

        if (-not $Row.beats_from_to) { return }
        $least, $most = [int[]](-split $Row.beats_from_to)
        $series = Import-RRSeries @options

        # NeuroKit2's count has two beats in the flat first 17 s, and two at the edges of lost samples.
        if ($File -like '*movesense*') { $least -= 4 }
        $series.Beats + $series.Gaps + 1 | Should -BeIn ($least..$most)
        Assert-Near ($series.ToArray() | Sort-Object)[$series.Beats / 2] $Row.median_ms (0.03 * $Row.median_ms)
    }

    It 'place a task of an XDF file' {
        $task = (Get-HrvMarker (Get-DataPath 'labs/xdf/h10-tasks.xdf'))[0]
        Assert-Near $task.Start 213.692 0.001
        Assert-Near $task.End 347.412 0.001
    }

    It "give each beat of a night the stage of its epoch" {
        $stages = Get-Content (Get-DataPath 'labs/sleep/slp03.an') | Select-Object -Skip 1 |
            ForEach-Object { (-split $_)[6] }
        $bouts = ConvertTo-RRSeries (@(1000) * 21600) | Split-RRSeries -Hypnogram (Get-DataPath 'labs/sleep/slp03.an')
        foreach ($stage in @{ W = 'W'; N1 = '1'; N2 = '2'; R = 'R' }.GetEnumerator()) {
            ($bouts | Where-Object Stage -EQ $stage.Key | Measure-Object Beats -Sum).Sum |
                Should -Be (30 * @($stages -eq $stage.Value).Count)
        }
    }
}

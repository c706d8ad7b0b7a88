BeforeAll {
    $svg, $csv = (Join-Path $TestDrive 'chart.svg'), (Join-Path $TestDrive 'signal.csv')
    $series = New-RRSeries -Beats 60 -Ectopic 3 -Name '<b>R&D</b>'
    function Get-ChartText { ([xml](Get-Content $svg -Raw)).GetElementsByTagName('text').InnerText }
}

Describe 'New-HrvSignal' {
    It 'makes five minutes of <_> with no input' -ForEach 'Adult', 'Mouse' {
        $signal = New-HrvSignal -Population $_ -SampleRate 1000
        $signal.Duration.TotalSeconds, "$($signal.Population)" | Should -Be 302, $_
        $signal | Out-String -Width 100 | Should -Match 'Synthetic Heart +ECG +Ecg +1000 mV +00:05:02'
    }

    It 'makes nothing of an empty pipeline' { @() | New-HrvSignal | Should -BeNullOrEmpty }
}

Describe 'Export-HrvSignal' {
    It 'writes an <Kind> at <Rate> Hz that reads back, gaps included' -ForEach @(
        @{ Kind = 'Ecg'; Rate = 360 }, @{ Kind = 'Ppg'; Rate = 54.75 }
    ) {
        $signal = $series | Select-RRSeries -Normal | New-HrvSignal -Signal $Kind -SampleRate $Rate -Noise 0.01
        $signal | Export-HrvSignal $csv
        $back = Import-HrvSignal $csv -WarningAction SilentlyContinue
        $back.SampleRate, "$($back.Signal)" | Should -Be $Rate, $Kind
        $back.ToArray() -join ' ' | Should -BeLike '*NaN*'
        $back.ToArray() -join ' ' | Should -Be ($signal.ToArray() -join ' ')
    }

    It 'refuses a series, two signals, and the file that it reads' {
        $signal = $series | New-HrvSignal
        $signal | Export-HrvSignal $csv
        { $series | Export-HrvSignal $csv -ErrorAction Stop } | Should -Throw '*no waveform*'
        { $signal, $signal | Export-HrvSignal $csv -ErrorAction Stop } | Should -Throw '*one signal*'
        { Import-HrvSignal $csv | Export-HrvSignal $csv } | Should -Throw '*would be lost*'
    }
}

Describe 'A strip' {
    It 'is the chart of a signal, with its gaps' {
        $series | Select-RRSeries -Normal | New-HrvSignal | Export-HrvPlot $svg -Duration 3600
        'Strip: <b>R&D</b>', 'ECG (mV)', 'Gap' | Should -BeIn (Get-ChartText)
        Get-Content $svg -Raw | Should -Not -Match 'NaN|Infinity'
    }

It 'labels the beats that were found, within its span' {
        $found = $series | New-HrvSignal -Noise 0.01 | Find-HeartBeat
        $found | Get-HrvTimeDomain -WarningAction Ignore | Export-HrvPlot $svg -Start 20 -Duration 15
        $times = $series.GetTimes().Where({ $_ + 1 -ge 20 -and $_ + 1 -le 35 })
        $letters = (Get-ChartText) -cmatch '^[NVSQ]$'
        $inLegend = @($letters | Select-Object -Unique).Count
        $letters.Count - $inLegend | Should -Be $times.Count
    }

    
    It 'refuses <_>' -ForEach @(
        '$series | Export-HrvPlot $svg -Start 5', '$series | Export-HrvPlot $svg -Kind Strip'
        'New-HrvSignal | Export-HrvPlot $svg -Start 400', 'New-HrvSignal | Export-HrvPlot $svg -Kind Poincare'
        '$series | Export-HrvPlot $svg -Kind Tachogram -Duration 5'
    ) {
        $ErrorActionPreference = 'Stop'
        $code = [scriptblock]::Create($_)
        { & $code } | Should -Throw -ExpectedMessage '*strip*'
    }
}

BeforeDiscovery { $hasLabels = (Test-Path (Get-DataPath 'mitdb/101.atr')) -and (Test-Path (Get-DataPath 'labelled')) }

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type -Path "$PSScriptRoot/LabelledRecord.cs"

    # The cleaner gets the intervals without their labels.
    function Get-WindowScore([string[]] $Pattern, [string] $Method) {
        foreach ($file in $Pattern | ForEach-Object { Get-Item (Get-DataPath $_) }) {
            $record = [HrvTools.Validation.LabelledRecord]::new($file.FullName)
            $series = Repair-RRSeries $record.Intervals -Method $Method
            $record.Windows($series.GetTimes(), $series.ToArray(), $series.GetGapIndices(), $record.Times[0])
        }
    }

    function Get-PercentRight([object[]] $Windows) { 100 * $Windows.Where({ $_.IsRight }).Count / $Windows.Count }
}

Describe 'RMSSD after cleaning' -Skip:(-not $hasLabels) {
    It 'guards against regression in the share of windows of <Name> that are within 5%' -ForEach @(
        @{ Name = 'mitdb'; Pattern = 'mitdb/*.atr'; Clean = 97; Removed = 76; Corrected = 73 }
        @{
            Name = 'the healthy days'; Pattern = 'formats/wfdb-nsr2db/nsr001.ecg', 'labelled/17453.atr'
            Clean = 98; Removed = 97; Corrected = 94
        }
        @{ Name = 'heavy ectopy'; Pattern = 'labelled/14*.atr'; Removed = 58; Corrected = 52.5 }
    ) {
        $correct = Get-WindowScore $Pattern Correct
        $scores = $correct.Where({ -not $_.HasEctopy }), $correct, (Get-WindowScore $Pattern Remove) |
            ForEach-Object { Get-PercentRight $_ }
        $figures = '{0:F1}% of clean windows; of all, {1:F1}% by Correct and {2:F1}% by Remove' -f $scores
        Write-Figure "$Name, $($correct.Count) windows: $figures"
        if ($Clean) { $scores[0] | Should -BeGreaterOrEqual $Clean }
        $scores[1] | Should -BeGreaterOrEqual $Corrected
        $scores[2] | Should -BeGreaterOrEqual $Removed
    }

    It 'is within the same 5% of the uncleaned one in <_>, which has sudden sinus slowings' -ForEach @(
        'formats/kubios/rest-nodetrend-rr.txt', 'meditation/normal/N3'
    ) {
        $series = Import-RRSeries (Get-DataPath $_)
        $before, $after = $series, ($series | Repair-RRSeries) | Get-HrvTimeDomain
        $change = 100 * ($after.Rmssd / $before.Rmssd - 1)
        Write-Figure ("$_`: RMSSD {0:F1}%" -f $change)
        Assert-Near $change 0 5 'The change in percent'
    }
}

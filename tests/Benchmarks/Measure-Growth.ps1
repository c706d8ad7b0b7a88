# Warm time, and the peak memory of a new shell, as the series grows tenfold twice.
$sizes = 10000, 100000, 1000000
$sizes | ForEach-Object { New-RRSeries -Beats $_ | Export-RRSeries "$scratch/$_.txt" }
$series = $sizes | ForEach-Object { Import-RRSeries "$scratch/$_.txt" }
$commands = @(
    'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity -Surrogates 1 -SignificanceLevel 0.5'
    'Get-Ardi', 'Get-HrvSpectrum', 'Get-HrvEntropy'
)
foreach ($command in $commands) {
    $work = [scriptblock]::Create("`$one | $command")
    $ms = foreach ($one in $series) { Measure-Best $work -Least 1 }
    $mb = $sizes | ForEach-Object { (Measure-NewShell "$command '$scratch/$_.txt'").MB }
    $steps, $memorySteps = $ms, $mb | ForEach-Object { , (($_[1] / $_[0]), ($_[2] / $_[1])) }
    [pscustomobject]@{
        Work     = $command -replace ' .*'
        ms       = $ms.ForEach({ '{0:F1}' -f $_ }) -join ' / '
        Growth   = $steps.ForEach({ '{0:F1}x' -f $_ }) -join ', '
        'Peak MB' = $mb -join ' / '
        Goal     = $command -eq 'Get-HrvEntropy' ? '' :
            "15x, 10x $(Format-Goal (-not ($steps -gt 15) -and -not ($memorySteps -gt 10)))"
    }
}

function Measure-Whole([string] $Title, [string] $Work) {
    $run = Measure-NewShell $Work
    [pscustomobject]@{
        Work      = $Title
        ms        = [int](1000 * $run.Seconds)
        'Peak MB' = $run.MB
        Goal      = "500 MB $(Format-Goal ($run.MB -lt 500))"
    }
}

Measure-Whole 'All four, 100,000 beats' "Measure-Hrv '$scratch/100000.txt' -Include AlphaC, Mfdfa, Nonlinearity, Ardi"
if ($DataPath) {
    Measure-Whole 'Measure-Hrv nsr001' "Measure-Hrv '$DataPath/formats/wfdb-nsr2db/nsr001'"
    $day = Import-RRSeries "$DataPath/formats/wfdb-nsr2db/nsr001"
    [enum]::GetNames([HrvTools.HrvGroup]) | ForEach-Object {
        [pscustomobject]@{
            Work = "  of which $_"
            ms   = [int](Measure-Command { $day | Measure-Hrv -Include $_ }).TotalMilliseconds
        }
    }
}

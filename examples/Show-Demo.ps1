<#
.SYNOPSIS
Finds the beats of a synthetic ECG, prints its time domain and the four main analyses, and writes its report.
#>
[CmdletBinding()]
param([string] $ReportPath = (Join-Path ([IO.Path]::GetTempPath()) 'HrvTools-demo.html'))

if (-not (Get-Module HrvTools)) { Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1') }

$ecg = New-RRSeries -Beats 3000 -Ectopic 6 -Name 'Synthetic demo' | New-HrvSignal -Noise 0.02 -Hum 0.2 -Drift 0.5
$recording = $ecg | Find-HeartBeat | Repair-RRSeries
'This recording is synthetic: a model of a resting heart, not a person.'
$ecg | Out-String -Width 100
$recording | Out-String -Width 100
foreach ($analysis in 'Get-HrvTimeDomain', 'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi') {
    "${analysis}:"
    $recording | & $analysis | Out-String -Width 100
}

$recording | Export-HrvReport $ReportPath
'Now open its report in a browser. It has every chart, and an editor of the beats:'
Convert-Path -LiteralPath $ReportPath

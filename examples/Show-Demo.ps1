<#
.SYNOPSIS
Prints the four main analyses of a synthetic recording.
#>
[CmdletBinding()]
param()

if (-not (Get-Module HrvTools)) { Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1') }

$recording = New-RRSeries -Model Heart -Beats 3000 -Name 'Synthetic demo'
'This recording is synthetic: a model of a resting heart, not a person.'
$recording | Out-String -Width 100
foreach ($analysis in 'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi') {
    "${analysis}:"
    $recording | & $analysis | Out-String -Width 100
}

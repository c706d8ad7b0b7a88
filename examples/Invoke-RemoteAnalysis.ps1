<#
.SYNOPSIS
Measures recordings on another machine, over SSH, and brings back only the rows.

.DESCRIPTION
The other machine needs PowerShell as an SSH subsystem, and HrvTools. The rows work in Export-Csv and Compare-Hrv.
They arrive without their series, so draw charts where the recordings are.

.EXAMPLE
./Invoke-RemoteAnalysis.ps1 -HostName lab -Path '/data/chi/*' -NamePattern '(?<Subject>C\d)\.(?<State>pre|med)' |
    Compare-Hrv Rmssd -GroupBy State -PairBy Subject -Baseline pre
#>
#Requires -Version 7.4
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $HostName,
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $NamePattern,
    [string] $Module = 'HrvTools',
    # More parameters of Invoke-Command, such as UserName, Port and KeyFilePath.
    [hashtable] $Connection = @{}
)

Invoke-Command -HostName $HostName @Connection -ScriptBlock {
    Import-Module $using:Module
    Import-RRSeries $using:Path -NamePattern $using:NamePattern | Measure-Hrv
} | Select-Object * -ExcludeProperty PSComputerName, RunspaceId, PSShowComputerName

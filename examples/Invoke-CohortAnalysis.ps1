<#
.SYNOPSIS
Runs Invoke-HrvBatch for a scheduler, which wants an exit code. Get-Help Invoke-HrvBatch explains the parameters.

.DESCRIPTION
Exit codes: 0, every file was analysed. 2, the CSV was written but some files failed. 1, no CSV was written, and an
earlier one is left as it was. That is also the outcome when every file fails.

From a command line, give a list as one text with commas, and -Analysis as the text of its pipeline.

.EXAMPLE
./Invoke-CohortAnalysis.ps1 -Path recordings -OutputPath cohort.csv -Repair -Exclude Nonlinearity
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $FailurePath,
    [string] $Filter,
    [string] $NamePattern,
    [switch] $Repair,
    [string[]] $Include,
    [string[]] $Exclude,
    [ValidateRange(1, 10000)] [int] $BatchSize,
    [ValidateRange(1, 1024)] [int] $ThrottleLimit,
    [ValidateRange(1, 100000)] [int] $ShardCount,
    [ValidateRange(0, 99999)] [int] $ShardIndex,
    [switch] $Merge,
    [object] $Setting,
    [string] $Population,
    [switch] $NoMerge,
    [switch] $Fresh,
    [string] $LogPath,
    [object] $Analysis,
    [string[]] $DependsOn
)

try {
    if (-not (Get-Module HrvTools)) { Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1') -ErrorAction Stop }
    $hrvArguments = @{ InformationAction = 'Continue' }
    foreach ($given in $PSBoundParameters.GetEnumerator()) {
        if ($given.Value -or $given.Value -is [enum]) { $hrvArguments[$given.Key] = $given.Value }
    }
    foreach ($list in 'Include', 'Exclude', 'DependsOn') {
        if ($hrvArguments[$list]) { $hrvArguments[$list] = $hrvArguments[$list] -split ',' }
    }
    if ($Analysis -is [string] -and $Analysis) { $hrvArguments.Analysis = [scriptblock]::Create($Analysis) }
    $result = Invoke-HrvBatch @hrvArguments
    if ($result.Failed -and $result.OutputPath) { exit 2 }
    exit 0
}
catch {
    Write-Error $_ -ErrorAction Continue
    exit 1
}

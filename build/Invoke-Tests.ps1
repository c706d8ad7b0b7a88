<#
.SYNOPSIS
Runs a set of test suites, each in a process of its own, and ends with their sum.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [Parameter(Mandatory)] [string] $Task, [string] $DataPath)

$project = Join-Path $Root 'tests/HrvTools.Tests/HrvTools.Tests.csproj'
$results = [IO.Directory]::CreateDirectory((Join-Path $Root 'artifacts/results')).FullName
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }
$shellOptions = '-NoProfile', '-NonInteractive', '-File'
$thisShell = @('dotnet', (Join-Path $PSHOME 'pwsh.dll')) + $shellOptions

# A suite that crashes or runs no test counts as one failure.
function Add-Count([int] $Passed, [int] $Failed, [int] $Skipped, [int] $ExitCode) {
    $total.Passed += $Passed
    $total.Skipped += $Skipped
    $isBroken = $ExitCode -ne 0 -or $Passed -eq 0
    $total.Failed += [Math]::Max($Failed, [int]$isBroken)
}

function Invoke-Xunit([string] $Title, [string[]] $Arguments) {
    "== $Title"
    $report = Join-Path $results 'core.trx'
    [IO.File]::Delete($report)
    dotnet test $project --configuration Release --no-build --nologo --logger "trx;LogFileName=$report" @Arguments
    $counters = @{ passed = 0; failed = 0 }
    if ([IO.File]::Exists($report)) {
        $counters = ([xml][IO.File]::ReadAllText($report)).TestRun.ResultSummary.Counters
    }
    Add-Count $counters.passed $counters.failed 0 $LASTEXITCODE
}

function Invoke-Suite([string] $Title, [string] $Folder, [string] $Target = 'net8.0', [string[]] $Shell = $thisShell) {
    "== $Title"
    $report = Join-Path $results 'pester.txt'
    [IO.File]::WriteAllText($report, '0 0 0')
    $settings = @{
        Folder   = Join-Path $Root "tests/$Folder"
        Target   = $Target
        DataPath = $DataPath
        Report   = $report
        Packages = $packages
    }
    $env:HRVTOOLS_TEST = $settings | ConvertTo-Json -Compress
    & $Shell[0] @($Shell | Select-Object -Skip 1) (Join-Path $Root 'tests/Invoke-Suite.ps1')
    $passed, $failed, $skipped = -split [IO.File]::ReadAllText($report)
    Add-Count $passed $failed $skipped $LASTEXITCODE
}

& "$PSScriptRoot/Invoke-Dotnet.ps1" 'build', $project, '--configuration', 'Release'
$properties = '-getProperty:NuGetPackageRoot,PesterVersion,OlderMathNetVersion'
$packages = (dotnet msbuild $project $properties | ConvertFrom-Json).Properties

switch ($Task) {
    'Test' {
        Invoke-Xunit 'Core'
        foreach ($instructions in 'AVX512', 'AVX', 'HWIntrinsic') {
            $narrower = '--filter', 'Category=Kernel', '--environment', "DOTNET_Enable$instructions=0"
            Invoke-Xunit "Kernels without $instructions" $narrower
        }
        Invoke-Suite 'Cmdlets, net8.0 build' 'Cmdlets'
        Invoke-Suite 'Cmdlets, netstandard2.0 build' 'Cmdlets' 'netstandard2.0'
        Invoke-Suite 'Package, examples and browser' 'Product'
    }
    'Validate' { Invoke-Suite 'Validation' 'Validation' }
    'TestCluster' { Invoke-Suite 'Slurm and SSH' 'Cluster' }
    'TestWindows' {
        $windows = @(& "$PSScriptRoot/Initialize-Wine.ps1" -Root $Root) + $shellOptions
        Invoke-Suite 'Cmdlets on PowerShell for Windows' 'Cmdlets' 'net8.0' $windows
        Invoke-Suite 'The tutorial on PowerShell for Windows' 'Product/Manual.Tests.ps1' 'net8.0' $windows
    }
    'TestOldHost' {
        $folder = Join-Path $Root 'artifacts/oldhost'
        $hostProject = Join-Path $Root 'tests/OldHost/OldHost.csproj'
        & "$PSScriptRoot/Invoke-Dotnet.ps1" 'build', $hostProject, '--configuration', 'Release', '--output', $folder
        $oldShell = @(Join-Path $folder 'OldHost') + $shellOptions
        foreach ($target in 'net8.0', 'netstandard2.0') {
            Invoke-Suite "Cmdlets on PowerShell 7.4, $target build" 'Cmdlets' $target $oldShell
        }
    }
}

$summary = "$($total.Passed) passed, $($total.Failed) failed"
if ($total.Skipped) { $summary += ", $($total.Skipped) skipped" }
[IO.File]::WriteAllText((Join-Path $results "$Task.txt"), "$($total.Passed) $($total.Failed) $($total.Skipped)`n")
if ($total.Failed) { throw $summary }
$summary

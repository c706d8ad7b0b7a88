<#
.SYNOPSIS
Runs a set of test suites, each in a process of its own, and ends with their sum.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [Parameter(Mandatory)] [string] $Task, [string] $DataPath)

$project = Join-Path $Root 'tests/HrvTools.Tests/HrvTools.Tests.csproj'
$results = [IO.Directory]::CreateDirectory((Join-Path $Root 'artifacts/results')).FullName
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }
$thisShell = 'dotnet', (Join-Path $PSHOME 'pwsh.dll'), '-NoProfile', '-NonInteractive', '-File'

function Invoke-Dotnet([string[]] $Arguments) {
    $log = dotnet @Arguments --verbosity quiet --nologo --disable-build-servers
    if ($LASTEXITCODE) { throw "dotnet $($Arguments[0]) failed:`n$($log -join "`n")" }
}

# A suite that crashes or finds no test counts as one failure.
function Add-Count([int] $Passed, [int] $Failed, [int] $Skipped, [int] $ExitCode) {
    $total.Passed += $Passed
    $total.Skipped += $Skipped
    $total.Failed += [Math]::Max($Failed, [int]($ExitCode -ne 0 -or $Passed + $Skipped -eq 0))
}

function Invoke-Xunit([string] $Title, [string[]] $Arguments) {
    "== $Title"
    $report = Join-Path $results 'core.trx'
    [IO.File]::Delete($report)
    dotnet test $project --configuration Release --no-build --nologo --logger "trx;LogFileName=$report" @Arguments
    $counters = [IO.File]::Exists($report) ? ([xml][IO.File]::ReadAllText($report)).TestRun.ResultSummary.Counters : @{ passed = 0; failed = 0 }
    Add-Count $counters.passed $counters.failed 0 $LASTEXITCODE
}

function Invoke-Suite([string] $Title, [string] $Folder, [string] $Target = 'net8.0', [string[]] $Shell = $thisShell) {
    "== $Title"
    $report = Join-Path $results 'pester.txt'
    [IO.File]::WriteAllText($report, '0 0 0')
    $settings = @{ Folder = Join-Path $Root "tests/$Folder"; Target = $Target; DataPath = $DataPath; Report = $report; Packages = $packages }
    $env:HRVTOOLS_TEST = $settings | ConvertTo-Json -Compress
    & $Shell[0] @($Shell | Select-Object -Skip 1) (Join-Path $Root 'tests/Invoke-Suite.ps1')
    $passed, $failed, $skipped = -split [IO.File]::ReadAllText($report)
    Add-Count $passed $failed $skipped $LASTEXITCODE
}

Invoke-Dotnet 'build', $project, '--configuration', 'Release'
$packages = (dotnet msbuild $project '-getProperty:NuGetPackageRoot,PesterVersion,OlderMathNetVersion' | ConvertFrom-Json).Properties

switch ($Task) {
    'Test' {
        Invoke-Xunit 'Core'
        Invoke-Xunit 'Kernels without hardware vectors' '--filter', 'Category=Kernel', '--environment', 'DOTNET_EnableHWIntrinsic=0'
        Invoke-Suite 'Cmdlets, net8.0 build' 'Cmdlets'
        Invoke-Suite 'Cmdlets, netstandard2.0 build' 'Cmdlets' 'netstandard2.0'
        Invoke-Suite 'Package, examples and browser' 'Product'
    }
    'Validate' { Invoke-Suite 'Validation' 'Validation' }
    'TestCluster' { Invoke-Suite 'Slurm and SSH' 'Cluster' }
    'TestOldHost' {
        $folder = Join-Path $Root 'artifacts/oldhost'
        Invoke-Dotnet 'build', (Join-Path $Root 'tests/OldHost/OldHost.csproj'), '--configuration', 'Release', '--output', $folder
        foreach ($target in 'net8.0', 'netstandard2.0') { Invoke-Suite "Cmdlets on PowerShell 7.4, $target build" 'Cmdlets' $target (Join-Path $folder 'OldHost'), '-NoProfile', '-NonInteractive', '-File' }
    }
}

$summary = "$($total.Passed) passed, $($total.Failed) failed$(if ($total.Skipped) { ", $($total.Skipped) skipped" })"
[IO.File]::WriteAllText((Join-Path $results "$Task.txt"), "$($total.Passed) $($total.Failed) $($total.Skipped)`n")
if ($total.Failed) { throw $summary }
$summary

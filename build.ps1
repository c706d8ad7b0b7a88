<#
.SYNOPSIS
Builds, tests, measures and installs HrvTools. Run it as: dotnet dnx -y PowerShell ./build.ps1 TASK

.PARAMETER Task
Build        compiles the module and its help
Demo         builds, then analyses a synthetic recording and writes its report
Test         runs the tests that need no outside data; HRVTOOLS_THOROUGH=1 adds the slowest
Lint         checks formatting, analyzers and scripts
Validate     checks the module against real data in -DataPath, and its estimators against known answers
Train        retrains the network that labels beats on the records in -DataPath, and cross-validates it
Benchmark    times it against its peers
Package      makes a PSResourceGet package in artifacts/package
Install      copies it to your modules folder (on Windows, also to that of 5.1), or to -Destination
Docs         rewrites docs/cmdlets.md from the cmdlets' comments
TestWindows  runs the cmdlet tests and the tutorial on PowerShell 7 for Windows, under Wine
TestOldHost  runs the cmdlet tests on PowerShell 7.4
TestCluster  tries the Slurm and SSH examples on this machine; needs root

.PARAMETER DataPath
The folder that holds meditation/ and formats/.

.PARAMETER Only
With Benchmark, the parts to run. The default is all.
#>
#Requires -Version 7.4
[CmdletBinding()]
param(
    [ValidateSet(
        'Build', 'Demo', 'Test', 'Lint', 'Validate', 'Benchmark', 'Package', 'Install', 'Docs',
        'TestWindows', 'TestOldHost', 'TestCluster', 'Train'
    )]
    [string] $Task = 'Build',
    [string] $DataPath,
    [string] $Destination,
    [ValidateSet('Peers', 'Release', 'Kernels', 'FirstCall', 'Growth', 'Batch', 'Reading', 'Waveforms', 'Cohort')]
    [string[]] $Only
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$root = $PSScriptRoot
$tasks = Join-Path $root 'build'
if ($Task -in 'Validate', 'Train' -and -not $DataPath) {
    throw "$Task needs -DataPath: the folder of real recordings that docs/validation.md describes."
}
if ($DataPath) { $DataPath = Convert-Path -LiteralPath $DataPath }

if ($Task -eq 'Lint') {
    & "$tasks/Invoke-Lint.ps1" -Root $root
    return
}

if ($Task -eq 'Train') {
    dotnet run --project "$root/tests/Training" --configuration Release -- $DataPath "$root/src/HrvTools.Core"
    if ($LASTEXITCODE) { throw 'The training failed.' }
}

$isTest = $Task -in 'Test', 'Validate', 'TestWindows', 'TestOldHost', 'TestCluster'
& "$tasks/Build-Module.ps1" -Root $root -WithTests:$isTest
Import-Module (Join-Path $root 'HrvTools.psd1')
$reference = $Task -eq 'Docs' ? 'docs/cmdlets.md' : 'artifacts/cmdlets.md'
& "$tasks/Build-Help.ps1" -Root $root -Reference (Join-Path $root $reference)

switch ($Task) {
    'Build' { 'Built. Load it with: Import-Module ./HrvTools.psd1' }
    'Demo' { & "$root/examples/Show-Demo.ps1" -ReportPath "$root/artifacts/demo.html" }
    'Benchmark' { & "$root/tests/Benchmarks/Invoke-Benchmark.ps1" -DataPath $DataPath -Only $Only }
    'Package' { & "$tasks/Build-Package.ps1" -Root $root }
    'Install' { & "$tasks/Build-Package.ps1" -Root $root -Install -Destination $Destination }
    { $isTest } { & "$tasks/Invoke-Tests.ps1" -Root $root -Task $Task -DataPath $DataPath }
}

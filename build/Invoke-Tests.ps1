<#
.SYNOPSIS
Runs a task's test suites side by side, each in a process of its own, and ends with their sum.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [Parameter(Mandatory)] [string] $Task, [string] $DataPath)

$results = [IO.Directory]::CreateDirectory((Join-Path $Root 'artifacts/results')).FullName
$shellOptions = '-NoProfile', '-NonInteractive', '-File'
$thisShell = @('dotnet', (Join-Path $PSHOME 'pwsh.dll')) + $shellOptions
$properties = '-getProperty:NuGetPackageRoot,PesterVersion,OlderMathNetVersion,TargetPath'
$described = dotnet msbuild "$Root/tests/HrvTools.Tests" $properties -property:Configuration=Release
$packages = ($described | ConvertFrom-Json).Properties

function Get-ReportPath([string] $Title) { Join-Path $results ($Title -replace '\W+', '-') }

function Get-XunitSuite([string] $Title, [string[]] $Arguments = @()) {
    $report = "$(Get-ReportPath $Title).trx"
    $command = @('dotnet', 'test', $packages.TargetPath, '--nologo', '--logger', "trx;LogFileName=$report") + $Arguments
    @{ Title = $Title; Command = $command; Environment = @{}; Report = $report }
}

function Get-PesterSuite {
    param([string] $Title, [string[]] $Path, [string] $Target = 'net8.0', [string[]] $Shell = $thisShell)
    $settings = @{
        Folder   = (Get-Item $Path.ForEach({ Join-Path $Root "tests/$_" })).FullName
        Target   = $Target
        DataPath = $DataPath
        Report   = "$(Get-ReportPath $Title).txt"
        Packages = $packages
    }
    @{
        Title       = $Title
        Command     = $Shell + (Join-Path $Root 'tests/Invoke-Suite.ps1')
        Environment = @{ HRVTOOLS_TEST = $settings | ConvertTo-Json -Compress }
        Report      = $settings.Report
    }
}

# The longest come first, so that the cores end together.
function Get-Suite {
    switch ($Task) {
        'Test' {
            Get-PesterSuite 'Package, manual and examples' 'Product/[A-QS-Z]*.Tests.ps1'
            Get-PesterSuite 'Cmdlets, netstandard2.0 build' 'Cmdlets' 'netstandard2.0'
            Get-XunitSuite 'Core'
            Get-PesterSuite 'Cmdlets, net8.0 build' 'Cmdlets'
            Get-PesterSuite 'Reports and reviews in a browser' 'Product/R*.Tests.ps1'
            foreach ($instructions in 'AVX512', 'AVX', 'HWIntrinsic') {
                $narrower = '--filter', 'Category=Kernel', '--environment', "DOTNET_Enable$instructions=0"
                Get-XunitSuite "Kernels without $instructions" $narrower
            }
        }
        'Validate' {
            Get-ChildItem "$Root/tests/Validation/*.Tests.ps1" |
                ForEach-Object { Get-PesterSuite $_.Name.Split('.')[0] "Validation/$($_.Name)" }
        }
        'TestCluster' { Get-PesterSuite 'Slurm and SSH' 'Cluster' }
        'TestWindows' {
            $windows = @(& "$PSScriptRoot/Initialize-Wine.ps1" -Root $Root) + $shellOptions
            Get-PesterSuite 'Cmdlets on Windows, A to G' 'Cmdlets/[A-G]*.Tests.ps1' 'net8.0' $windows
            Get-PesterSuite 'Cmdlets on Windows, H to Z' 'Cmdlets/[H-Z]*.Tests.ps1' 'net8.0' $windows
            Get-PesterSuite 'The tutorial on Windows' 'Product/Manual.Tests.ps1' 'net8.0' $windows
        }
        'TestOldHost' {
            $folder = Join-Path $Root 'artifacts/oldhost'
            $project = Join-Path $Root 'tests/OldHost/OldHost.csproj'
            & "$PSScriptRoot/Invoke-Dotnet.ps1" 'build', $project, '--configuration', 'Release', '--output', $folder
            $oldShell = @(Join-Path $folder 'OldHost') + $shellOptions
            foreach ($target in 'net8.0', 'netstandard2.0') {
                Get-PesterSuite "Cmdlets on PowerShell 7.4, $target build" 'Cmdlets' $target $oldShell
            }
        }
    }
}

# Passed, failed and skipped.
function Get-Count([string] $Report) {
    if (-not [IO.File]::Exists($Report)) { return 0, 0, 0 }
    if ($Report -like '*.txt') { return -split [IO.File]::ReadAllText($Report) }
    $counters = ([xml][IO.File]::ReadAllText($Report)).TestRun.ResultSummary.Counters
    $counters.passed, $counters.failed, ($counters.total - $counters.executed)
}

$total = @{ Passed = 0; Failed = 0; Skipped = 0 }
Get-Suite | ForEach-Object -ThrottleLimit ([Environment]::ProcessorCount) -Parallel {
    [IO.File]::Delete($_.Report)
    $start = [Diagnostics.ProcessStartInfo]::new($_.Command[0])
    $_.Command | Select-Object -Skip 1 | ForEach-Object { $start.ArgumentList.Add($_) }
    $_.Environment.GetEnumerator() | ForEach-Object { $start.Environment[$_.Key] = $_.Value }

    # Profiling the code for a better second compilation costs a short run more than it gains.
    $start.Environment['DOTNET_TieredPGO'] = '0'
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $watch, $process = [Diagnostics.Stopwatch]::StartNew(), [Diagnostics.Process]::Start($start)
    $errors = $process.StandardError.ReadToEndAsync()
    $output = $process.StandardOutput.ReadToEnd()
    $process.WaitForExit()
    $_ + @{ Output = $output + $errors.Result; ExitCode = $process.ExitCode; Time = $watch.Elapsed }
} | ForEach-Object {
    "== $($_.Title) ($([int] $_.Time.TotalSeconds) s)`n$($_.Output.Trim())"
    $passed, $failed, $skipped = [int[]] (Get-Count $_.Report)
    $total.Passed += $passed
    $total.Skipped += $skipped

    # A suite that crashes or runs no test counts as one failure. Validate may lack the data for some.
    $met = $passed + ($Task -eq 'Validate' ? $skipped : 0)
    $isBroken = $_.ExitCode -ne 0 -or $met -eq 0
    $total.Failed += [Math]::Max($failed, [int] $isBroken)
}

$summary = "$($total.Passed) passed, $($total.Failed) failed"
if ($total.Skipped) { $summary += ", $($total.Skipped) skipped" }
[IO.File]::WriteAllText((Join-Path $results "$Task.txt"), "$($total.Passed) $($total.Failed) $($total.Skipped)`n")
if ($total.Failed) { throw $summary }
$summary

# Runs some Pester tests. build/Invoke-Tests.ps1 starts it, and says which in HRVTOOLS_TEST.
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$settings = $env:HRVTOOLS_TEST | ConvertFrom-Json
$env:HRVTOOLS_TARGET = $settings.Target
$env:POWERSHELL_TELEMETRY_OPTOUT = '1'
$env:POWERSHELL_UPDATECHECK = 'Off'
$pester = "pester/$($settings.Packages.PesterVersion)/tools/Pester.psd1"
Import-Module (Join-Path $settings.Packages.NuGetPackageRoot $pester)
Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1')
Import-Module (Join-Path $PSScriptRoot 'TestHelpers.psm1')
"PowerShell $($PSVersionTable.PSVersion) on .NET $([Environment]::Version)"

$configuration = New-PesterConfiguration
$configuration.Run.Path = [string[]] $settings.Folder
$configuration.Run.PassThru = $true
$result = Invoke-Pester -Configuration $configuration
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
[IO.File]::WriteAllText($settings.Report, "$($result.PassedCount) $failed $($result.SkippedCount)")

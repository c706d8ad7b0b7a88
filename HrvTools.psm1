# A script rather than RequiredAssemblies, so that a missing build gets a useful message.
$target = if ($env:HRVTOOLS_TARGET) { $env:HRVTOOLS_TARGET }
elseif ($PSEdition -eq 'Core' -and [Environment]::Version.Major -ge 8) { 'net8.0' }
else { 'netstandard2.0' }

$folder = [IO.Path]::Combine($PSScriptRoot, 'bin', $target)
$cmdlets = [IO.Path]::Combine($folder, 'HrvTools.dll')
if (-not [IO.File]::Exists($cmdlets)) {
    throw "HrvTools is not built yet. In '$PSScriptRoot' run: dotnet dnx -y PowerShell ./build.ps1 Build"
}

# Loaded first, so that type names such as [HrvTools.RRSeries] resolve in the caller's scripts.
$null = [Reflection.Assembly]::LoadFrom([IO.Path]::Combine($folder, 'HrvTools.Core.dll'))
$null = [Reflection.Assembly]::LoadFrom([IO.Path]::Combine($folder, 'HrvTools.Reporting.dll'))
Import-Module -Name $cmdlets

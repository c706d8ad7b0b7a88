<#
.SYNOPSIS
Sets up PowerShell 7 for Windows under Debian's Wine, and gives the command that starts it.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root)

$wine = '/usr/lib/wine/wine64'
if (-not (Test-Path $wine)) { throw 'TestWindows needs Linux on x64, with the Debian packages wine and wine64.' }

$project = Join-Path $Root 'tests/Wine/Wine.csproj'
& "$PSScriptRoot/Invoke-Dotnet.ps1" 'restore', $project
$properties = '-getProperty:NuGetPackageRoot,WindowsRuntimeVersion,WindowsPowerShellVersion'
$packages = (dotnet msbuild $project $properties | ConvertFrom-Json).Properties
$version = $packages.WindowsRuntimeVersion

# The prefix links to every folder of this machine, so it stays where no tool walks the checkout.
$prefix = Join-Path ([IO.Path]::GetTempPath()) "hrvtools-wine-$([Environment]::UserName)"
$dotnet = "$prefix/drive_c/dotnet"
$unneeded = 'mshtml=;winemenubuilder.exe=;winedbg.exe=;appwiz.cpl='
$environment = "WINEPREFIX=$prefix", 'WINEDEBUG=-all', 'WINEARCH=win64', 'LANG=C.UTF-8'
if (-not (Test-Path "$dotnet/host/fxr/$version")) {
    # Wine would ask to install Mono.
    env @environment "WINEDLLOVERRIDES=mscoree=;$unneeded" $wine winecfg -v win10 *> $null
    foreach ($name in 'Microsoft.NETCore.App', 'Microsoft.WindowsDesktop.App') {
        $runtime = "$($packages.NuGetPackageRoot)/$($name.ToLower()).runtime.win-x64/$version/runtimes/win-x64"
        $shared = New-Item "$dotnet/shared/$name/$version" -Type Directory -Force
        Copy-Item "$runtime/native/*", "$runtime/lib/net*/*.*" $shared
    }
    $resolver = New-Item "$dotnet/host/fxr/$version" -Type Directory
    Copy-Item "$dotnet/shared/Microsoft.NETCore.App/$version/hostfxr.dll" $resolver
}

# .NET's guard against writable code crashes under Wine 8.
'env'
$environment
"WINEDLLOVERRIDES=$unneeded", 'DOTNET_ROOT=C:\dotnet', 'DOTNET_EnableWriteXorExecute=0', 'PSModulePath='
'bash', "$Root/tests/Wine/with-terminal.sh", $wine
"$($packages.NuGetPackageRoot)/powershell/$($packages.WindowsPowerShellVersion)/tools/net10.0/any/win/pwsh.exe"

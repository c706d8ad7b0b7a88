<#
.SYNOPSIS
Lays out the built module as it is installed, and packs it or copies it to a modules folder.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [switch] $Install, [string] $Destination)

$output = Join-Path $Root 'artifacts/package'
if (Test-Path -LiteralPath $output) { Remove-Item -LiteralPath $output -Recurse -Force }
$stage = [IO.Directory]::CreateDirectory((Join-Path $output 'HrvTools')).FullName
foreach ($item in 'HrvTools.psm1', 'src/HrvTools/HrvTools.Format.ps1xml', 'bin', 'en-US', 'docs', 'examples', 'README.md', 'build/THIRD-PARTY-NOTICES.md') {
    Copy-Item -LiteralPath (Join-Path $Root $item) -Destination $stage -Recurse
}
$manifest = Join-Path $stage 'HrvTools.psd1'
[IO.File]::WriteAllText($manifest, [IO.File]::ReadAllText((Join-Path $Root 'HrvTools.psd1')).Replace('src/HrvTools/', ''))
$version = (Import-PowerShellDataFile -LiteralPath $manifest).ModuleVersion

if (-not $Install) {
    Compress-PSResource -Path $stage -DestinationPath $output
    return "Packed $(Join-Path $output "HrvTools.$version.nupkg")"
}

if (-not $Destination) {
    $data = $env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : (Join-Path $HOME '.local/share')
    $Destination = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules') : (Join-Path $data 'powershell/Modules')
}

# The copy is made beside its place and then renamed, so that a failure leaves no half-installed module.
$versions = [IO.Directory]::CreateDirectory((Join-Path $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination) 'HrvTools')).FullName
$target, $fresh, $old = '', '.new', '.old' | ForEach-Object { Join-Path $versions "$version$_" }
$fresh, $old | Where-Object { Test-Path -LiteralPath $_ } | ForEach-Object { Remove-Item -LiteralPath $_ -Recurse -Force }
Copy-Item -LiteralPath $stage -Destination $fresh -Recurse
if (Test-Path -LiteralPath $target) { [IO.Directory]::Move($target, $old) }
[IO.Directory]::Move($fresh, $target)
if (Test-Path -LiteralPath $old) { Remove-Item -LiteralPath $old -Recurse -Force }
"Installed in $target. In a new shell, run: Import-Module HrvTools"

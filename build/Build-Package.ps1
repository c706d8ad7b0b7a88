<#
.SYNOPSIS
Lays out the built module as it is installed, and packs it or copies it to a modules folder.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [switch] $Install, [string] $Destination)

$output = Join-Path $Root 'artifacts/package'
if (Test-Path -LiteralPath $output) { Remove-Item -LiteralPath $output -Recurse -Force }
$stage = [IO.Directory]::CreateDirectory((Join-Path $output 'HrvTools')).FullName
$contents = @(
    'HrvTools.psm1', 'src/HrvTools/HrvTools.Format.ps1xml', 'bin', 'en-US'
    'docs', 'examples', 'README.md', 'build/THIRD-PARTY-NOTICES.md'
)
foreach ($item in $contents) {
    Copy-Item -LiteralPath (Join-Path $Root $item) -Destination $stage -Recurse
}
$manifest = Join-Path $stage 'HrvTools.psd1'
$manifestText = [IO.File]::ReadAllText((Join-Path $Root 'HrvTools.psd1'))
[IO.File]::WriteAllText($manifest, $manifestText.Replace('src/HrvTools/', ''))
$version = (Import-PowerShellDataFile -LiteralPath $manifest).ModuleVersion

if (-not $Install) {
    Compress-PSResource -Path $stage -DestinationPath $output
    return "Packed $(Join-Path $output "HrvTools.$version.nupkg")"
}

if (-not $Destination) {
    if ($IsWindows) { $Destination = Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
    elseif ($env:XDG_DATA_HOME) { $Destination = Join-Path $env:XDG_DATA_HOME 'powershell/Modules' }
    else { $Destination = Join-Path $HOME '.local/share/powershell/Modules' }
}

# The copy is made beside its place and then renamed, so that a failure leaves no half-installed module.
$modules = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)
$versions = [IO.Directory]::CreateDirectory((Join-Path $modules 'HrvTools')).FullName
$target = Join-Path $versions $version
$fresh = "$target.new"
$old = "$target.old"
foreach ($leftover in $fresh, $old) {
    if (Test-Path -LiteralPath $leftover) { Remove-Item -LiteralPath $leftover -Recurse -Force }
}
Copy-Item -LiteralPath $stage -Destination $fresh -Recurse
if (Test-Path -LiteralPath $target) { [IO.Directory]::Move($target, $old) }
[IO.Directory]::Move($fresh, $target)
if (Test-Path -LiteralPath $old) { Remove-Item -LiteralPath $old -Recurse -Force }
"Installed in $target. In a new shell, run: Import-Module HrvTools"

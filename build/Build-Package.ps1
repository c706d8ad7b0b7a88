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

# On Windows, PowerShell 7 and Windows PowerShell 5.1 each have a folder of their own.
function Get-ModuleFolder {
    if ($Destination) { $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination) }
    elseif ($IsWindows) {
        $documents = [Environment]::GetFolderPath('MyDocuments', 'Create')
        'PowerShell', 'WindowsPowerShell' | ForEach-Object { Join-Path $documents $_ 'Modules' }
    }
    elseif ($env:XDG_DATA_HOME) { Join-Path $env:XDG_DATA_HOME 'powershell/Modules' }
    else { Join-Path $HOME '.local/share/powershell/Modules' }
}

# The copy is made beside its place and then renamed, so that a failure leaves no half-installed module.
function Install-Copy([string] $Modules) {
    $versions = [IO.Directory]::CreateDirectory((Join-Path $Modules 'HrvTools')).FullName
    $target = Join-Path $versions $version
    $fresh = "$target.new-$([guid]::NewGuid())"
    $old = "$target.old-$([guid]::NewGuid())"
    try {
        Copy-Item -LiteralPath $stage -Destination $fresh -Recurse -ErrorAction Stop
        if (Test-Path -LiteralPath $target) {
            try { [IO.Directory]::Move($target, $old) }
            catch { throw "$target was left as it is. Close every shell that uses HrvTools, and install again. $_" }
        }
        try { [IO.Directory]::Move($fresh, $target) }
        catch {
            if (Test-Path -LiteralPath $old) { [IO.Directory]::Move($old, $target) }
            throw
        }
    }
    finally { Remove-Item -LiteralPath $fresh -Recurse -Force -ErrorAction Ignore }

    # Windows cannot delete a DLL that a shell has loaded. PowerShell ignores what stays, and a later install clears it.
    Get-ChildItem -LiteralPath $versions -Directory | Where-Object Name -Match '^[\d.]+\.(old|new)(-|$)' |
        Remove-Item -Recurse -Force -ErrorAction Ignore
    "Installed in $target. In a new shell, run: Import-Module HrvTools"
}

foreach ($modules in Get-ModuleFolder) { Install-Copy $modules }

<#
.SYNOPSIS
Compiles both targets and lays them out under bin/, where the manifest finds them.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [switch] $WithTests)

# The analyzers take longer than the compiler, so they are left to Lint.
$project = Join-Path $Root ($WithTests ? 'HrvTools.slnx' : 'src/HrvTools/HrvTools.csproj')
& "$PSScriptRoot/Invoke-Dotnet.ps1" 'build', $project, '--configuration', 'Release', '-property:RunAnalyzers=false'

# Windows lets a loaded DLL be moved but not deleted. One that a shell still holds waits here for a later build.
$retired = [IO.Directory]::CreateDirectory((Join-Path $Root 'artifacts/retired')).FullName

foreach ($target in 'net8.0', 'netstandard2.0') {
    $built = Join-Path $Root "artifacts/bin/HrvTools/release_$target"
    $folder = Join-Path $Root "bin/$target"
    $private = [IO.Directory]::CreateDirectory((Join-Path $folder 'private')).FullName
    foreach ($file in Get-ChildItem -LiteralPath $folder -Recurse -File -Force) {
        [IO.File]::Move($file.FullName, (Join-Path $retired ([guid]::NewGuid())))
    }

    # Other people's libraries go where only our resolver looks, so that they cannot clash with another module's.
    foreach ($library in Get-ChildItem -LiteralPath $built -Filter *.dll) {
        $destination = if ($library.Name -match '^(HrvTools|System(?!\.IO\.Hashing))\.') { $folder } else { $private }
        [IO.File]::Copy($library.FullName, (Join-Path $destination $library.Name))
    }
}
Remove-Item -LiteralPath $retired -Recurse -Force -ErrorAction Ignore

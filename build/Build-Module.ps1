<#
.SYNOPSIS
Compiles both targets and lays them out under bin/, where the manifest finds them.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root)

$project = Join-Path $Root 'src/HrvTools/HrvTools.csproj'
$log = dotnet build $project --configuration Release --verbosity quiet --nologo --disable-build-servers
if ($LASTEXITCODE) { throw "The build failed:`n$($log -join "`n")" }

foreach ($target in 'net8.0', 'netstandard2.0') {
    $built = Join-Path $Root "artifacts/bin/HrvTools/release_$target"
    $folder = Join-Path $Root "bin/$target"
    if (Test-Path -LiteralPath $folder) { Remove-Item -LiteralPath $folder -Recurse -Force }
    $private = [IO.Directory]::CreateDirectory((Join-Path $folder 'private')).FullName

    # Other people's libraries go where only our resolver looks, so that they cannot clash with another module's.
    foreach ($library in Get-ChildItem -LiteralPath $built -Filter *.dll) {
        $destination = if ($library.Name -match '^(HrvTools|System)\.') { $folder } else { $private }
        [IO.File]::Copy($library.FullName, (Join-Path $destination $library.Name))
    }
}

<#
.SYNOPSIS
Downloads the 58 recordings of PhysioNet's "Heart Rate Oscillations during Meditation".

.DESCRIPTION
A file gets its name only once it is whole, and files that are already there are kept.
After a broken transfer, run it again.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $DataPath, [Parameter(Mandatory)] [string] $BaseUri)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$attempts = 3
$names = @(
    1..8 | ForEach-Object { "chi/C$_.pre"; "chi/C$_.med" }
    1..4 | ForEach-Object { "yoga/Y$_.pre"; "yoga/Y$_.med" }
    1..11 | ForEach-Object { "normal/N$_" }
    1..9 | ForEach-Object { "ironman/I$_" }
    1..14 | ForEach-Object { "metron/M$_" }
)

function Save-Recording([string] $Uri, [string] $Target) {
    $response = Invoke-WebRequest -Uri $Uri -UseBasicParsing -TimeoutSec 60
    $bytes = $response.RawContentStream.ToArray()
    $stated = 0
    if ($response.Headers.ContainsKey('Content-Length')) { $stated = [long]"$($response.Headers['Content-Length'])" }
    if ($bytes.Length -lt $stated) { throw "Only $($bytes.Length) of $stated bytes came." }

    $partial = Join-Path (Split-Path $Target) '.download'
    try {
        [IO.File]::WriteAllBytes($partial, $bytes)
        # An error page in place of the data fails here.
        $null = Import-RRSeries -LiteralPath $partial -WarningAction Stop -ErrorAction Stop
        [IO.File]::Move($partial, $Target)
    }
    finally { [IO.File]::Delete($partial) }
}

foreach ($name in $names) {
    $target = Join-Path $PSCmdlet.GetUnresolvedProviderPathFromPSPath($DataPath) $name
    $null = [IO.Directory]::CreateDirectory((Split-Path $target))
    for ($attempt = 1; -not [IO.File]::Exists($target); $attempt++) {
        try { Save-Recording "$($BaseUri.TrimEnd('/'))/$name" $target }
        catch {
            if ($attempt -eq $attempts) {
                throw "$name could not be downloaded in $attempts attempts. Run again to go on from it. $_"
            }
        }
    }
}

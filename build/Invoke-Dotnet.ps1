<#
.SYNOPSIS
Runs a dotnet command that builds, and shows its output only if it fails.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string[]] $Arguments)

$log = dotnet @Arguments --verbosity quiet --nologo --disable-build-servers
if ($LASTEXITCODE) { throw "dotnet $($Arguments[0]) failed:`n$($log -join "`n")" }

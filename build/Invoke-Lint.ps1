<#
.SYNOPSIS
Fails on any analyzer or nullable warning, any formatting difference, and any script that does not parse.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root)

$solution = Join-Path $Root 'HrvTools.slnx'
dotnet build $solution --configuration Release --verbosity quiet --nologo --disable-build-servers
if ($LASTEXITCODE) { throw 'The analyzers or the compiler found faults.' }

dotnet format $solution --verify-no-changes --no-restore
if ($LASTEXITCODE) { throw 'The code is not formatted. Run: dotnet format HrvTools.slnx' }

$scripts = @(Get-ChildItem -LiteralPath $Root -File) + @('build', 'examples', 'tests' | ForEach-Object { Get-ChildItem -LiteralPath (Join-Path $Root $_) -Recurse -File }) |
    Where-Object Extension -In '.ps1', '.psm1', '.psd1'
$hasAnalyzer = [bool](Get-Module PSScriptAnalyzer -ListAvailable)
$faults = foreach ($script in $scripts) {
    $errors = $null
    $null = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
    $errors | ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Message)" }
    if ($hasAnalyzer) {
        # Pester's blocks share variables and parameters in ways that the two rules cannot see.
        Invoke-ScriptAnalyzer -Path $script.FullName -Severity Warning, Error -ExcludeRule PSUseDeclaredVarsMoreThanAssignments, PSReviewUnusedParameter |
            ForEach-Object { "$($script.FullName):$($_.Line): $($_.Message)" }
    }
}
if ($faults) { throw "Scripts have faults:`n$($faults -join "`n")" }
"Lint passed on the solution and $($scripts.Count) scripts$(if (-not $hasAnalyzer) { ' (parsed only: PSScriptAnalyzer is not installed)' })."

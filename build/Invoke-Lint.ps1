<#
.SYNOPSIS
Fails on a line over 120 columns, a script with a fault, unformatted code, and any analyzer or type warning.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root)

$maxColumns = 120
$scriptExtensions = '.ps1', '.psm1', '.psd1'
$codeExtensions = $scriptExtensions + '.cs', '.py', '.js', '.css', '.sh'
$hasAnalyzer = [bool](Get-Module PSScriptAnalyzer -ListAvailable)

function Get-CodeFile {
    $folders = 'build', 'examples', 'src', 'tests' | ForEach-Object { Join-Path $Root $_ }
    Get-ChildItem -LiteralPath $Root -File | Where-Object Extension -In $codeExtensions
    Get-ChildItem -LiteralPath $folders -File -Recurse | Where-Object Extension -In $codeExtensions
    Get-Item -LiteralPath (Join-Path $Root '.ci/run') -Force
}

function Find-LongLine([string] $Path) {
    $number = 0
    foreach ($line in [IO.File]::ReadAllLines($Path)) {
        $number++
        if ($line.Length -gt $maxColumns) { "${Path}:${number}: $($line.Length) columns, where $maxColumns fit." }
    }
}

function Find-ScriptFault([string] $Path) {
    $errors = $null
    $null = [Management.Automation.Language.Parser]::ParseFile($Path, [ref] $null, [ref] $errors)
    $errors | ForEach-Object { "${Path}:$($_.Extent.StartLineNumber): $($_.Message)" }
    if ($hasAnalyzer) {
        # Pester's blocks share variables and parameters in ways that the two rules cannot see.
        $blindRules = 'PSUseDeclaredVarsMoreThanAssignments', 'PSReviewUnusedParameter'
        Invoke-ScriptAnalyzer -Path $Path -Severity Warning, Error -ExcludeRule $blindRules |
            ForEach-Object { "${Path}:$($_.Line): $($_.Message)" }
    }
}

$files = Get-CodeFile
$scripts = $files | Where-Object Extension -In $scriptExtensions
$faults = @(
    $files | ForEach-Object { Find-LongLine $_.FullName }
    $scripts | ForEach-Object { Find-ScriptFault $_.FullName }
)
if ($faults) {
    $faults
    throw "Faults in the code, listed above: $($faults.Count)."
}

# dotnet looks for its local tools from the current folder. .csharpierignore keeps CSharpier to our C#.
Push-Location -LiteralPath $Root
try {
    $log = dotnet tool restore
    if ($LASTEXITCODE) { throw "CSharpier could not be restored:`n$($log -join "`n")" }

    dotnet csharpier check .
    if ($LASTEXITCODE) { throw 'The code is not formatted. Run: dotnet csharpier format .' }

    npm install --no-package-lock --no-audit --no-fund --silent
    if ($LASTEXITCODE) { throw 'Biome and TypeScript could not be installed.' }

    npx biome check --error-on-warnings
    if ($LASTEXITCODE) { throw 'The JavaScript has faults, or is not formatted. Run: npx biome check --write' }

    npx tsc
    if ($LASTEXITCODE) { throw 'The JavaScript has type errors.' }

    dotnet build HrvTools.slnx --configuration Release --verbosity quiet --nologo --disable-build-servers
    if ($LASTEXITCODE) { throw 'The analyzers or the compiler found faults.' }
}
finally { Pop-Location }

$caveat = $hasAnalyzer ? '' : ' (parsed only: PSScriptAnalyzer is not installed)'
"Lint passed on the solution and $($scripts.Count) scripts$caveat."

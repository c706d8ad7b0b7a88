$Root = Split-Path $PSScriptRoot
$Settings = if ($env:HRVTOOLS_TEST) { $env:HRVTOOLS_TEST | ConvertFrom-Json }

function Get-ProjectPath([string] $Path) { Join-Path $Root $Path }

function Get-TestSetting { $Settings }

function Test-Wine { $IsWindows -and $env:WINEPREFIX }

function Get-DataPath([string] $Path) { Join-Path $Settings.DataPath $Path }

# The program and arguments that start this same PowerShell again.
function Get-ShellCommand {
    $program = [Environment]::ProcessPath
    @(
        $program
        if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
        '-NoProfile'
        '-NonInteractive'
    )
}

function Start-Program([string[]] $Command, [hashtable] $Environment = @{}) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0])
    $Command | Select-Object -Skip 1 | ForEach-Object { $start.ArgumentList.Add($_) }
    $Environment.GetEnumerator() | ForEach-Object { $start.Environment[$_.Key] = $_.Value }
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.WorkingDirectory = $PWD.ProviderPath
    [Diagnostics.Process]::Start($start)
}

function Invoke-Program([string[]] $Command, [hashtable] $Environment = @{}) {
    $process = Start-Program $Command $Environment
    $errors = $process.StandardError.ReadToEndAsync()
    $output = $process.StandardOutput.ReadToEnd()
    $process.WaitForExit()
    [pscustomobject]@{ ExitCode = $process.ExitCode; Output = $output.Trim(); Errors = $errors.Result }
}

# Runs a script in a new shell, and returns its output or throws its errors.
function Invoke-NewShell([string] $Script, [hashtable] $Environment = @{}) {
    $run = Invoke-Program @(
        (Get-ShellCommand)
        '-Command'
        "`$ErrorActionPreference = 'Stop'; `$WarningPreference = `$ProgressPreference = 'SilentlyContinue'; $Script"
    ) $Environment
    if ($run.ExitCode) { throw "The shell exited with $($run.ExitCode): $($run.Errors) $($run.Output)" }
    $run.Output
}

# Sorts the merged streams of a command (*>&1) into output, warning texts, error ids and error texts.
function Split-Stream {
    $all = @($input)
    $errors = $all.Where({ $_ -is [Management.Automation.ErrorRecord] })
    [pscustomobject]@{
        Output   = @(
            $all.Where({
                $_ -isnot [Management.Automation.ErrorRecord] -and $_ -isnot [Management.Automation.WarningRecord]
            })
        )
        Warnings = @($all.Where({ $_ -is [Management.Automation.WarningRecord] }).ForEach('Message'))
        ErrorIds = @($errors.ForEach({ $_.FullyQualifiedErrorId.Split(',')[0] }))
        Errors   = @($errors.ForEach({ $_.Exception.Message }))
    }
}

function Assert-Near([object] $Actual, [double] $Expected, [double] $Within, [string] $What) {
    if ($null -eq $Actual -or -not ([Math]::Abs([double]$Actual - $Expected) -le $Within)) {
        throw "$What is '$Actual', not within $Within of $Expected."
    }
}

# Six ventricular beats at 800 ms, each answered with an onset of -2.5% and a slope of 10 ms a beat.
function Write-Turbulence([string] $Path) {
    $after = 780, 780, 780, 790, 800, 810, 820, 820, 815, 810, 805, 800, 800, 800, 800
    $response = @('800,N') * 10 + '500,V' + '1100,N' + $after.ForEach({ "$_,N" })
    Set-Content $Path (@('RR,Label') + $response * 6)
}

function Use-Culture([string] $Name, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    try {
        [cultureinfo]::CurrentCulture = $Name
        & $Script
    }
    finally { [cultureinfo]::CurrentCulture = $before }
}

# A small synthetic study: chi/C1.pre, chi/C1.med and so on, with slow breathing during meditation.
function Write-Study([string] $Folder, [int] $Subjects = 4, [int] $Beats = 1100) {
    $chi = [IO.Directory]::CreateDirectory((Join-Path $Folder 'chi')).FullName
    foreach ($subject in 1..$Subjects) {
        New-RRSeries -Beats $Beats -Seed $subject -HeartRate (72 + $subject) |
            Export-RRSeries (Join-Path $chi "C$subject.pre")
        New-RRSeries -Beats $Beats -Seed (100 + $subject) -BreathingRate 4 -BreathingAmplitude 120 -Deviation 20 |
            Export-RRSeries (Join-Path $chi "C$subject.med")
    }
    $chi
}

# Twenty minutes from 90 to 190 bpm, whose alpha 1 crosses 0.75 at 124.0 bpm and 0.5 at 155.2 (ThresholdTests).
function Write-Ramp([string] $Path) {
    $shocks = [Random]::new(1)
    $noise = 0.0
    $intervals = for ($seconds = 0.0; $seconds -lt 1200; $seconds += $interval / 1000) {
        $rate = 90 + $seconds / 12
        $noise = (0.7 - 0.013 * ($rate - 90)) * $noise + 14 * ($shocks.NextDouble() - 0.5)
        $interval = 60000 / $rate + $noise
        $interval
    }
    ConvertTo-RRSeries -InputObject $intervals | Export-RRSeries $Path
}


# Prints a measured figure that the docs quote.
function Write-Figure([string] $Text) { [Console]::WriteLine("    $Text") }

function Get-Slope([double[]] $X, [double[]] $Y) {
    $meanX, $meanY, $xy, $xx = [Linq.Enumerable]::Average($X), [Linq.Enumerable]::Average($Y), 0.0, 0.0
    for ($i = 0; $i -lt $X.Count; $i++) {
        $xy += ($X[$i] - $meanX) * ($Y[$i] - $meanY)
        $xx += ($X[$i] - $meanX) * ($X[$i] - $meanX)
    }
    $xy / $xx
}

function Get-Correlation([double[]] $X, [double[]] $Y) {
    [Math]::Sign((Get-Slope $X $Y)) * [Math]::Sqrt((Get-Slope $X $Y) * (Get-Slope $Y $X))
}

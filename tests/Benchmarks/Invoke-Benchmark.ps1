# Runs the parts of the benchmark. Each prints a table; a disagreement with a peer is an error, a missed goal is not.
param([string] $DataPath, [string[]] $Only)

Set-StrictMode -Off
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../TestHelpers.psm1"
$scratch = [IO.Directory]::CreateTempSubdirectory('hrv-benchmark').FullName
$import = "Import-Module '$(Get-ProjectPath HrvTools.psd1)'"

$python = @($env:HRVTOOLS_PYTHON; 'python3'; '/usr/bin/python3'; 'python') |
    Where-Object {
        $_ -and (Get-Command $_ -ErrorAction Ignore) -and
            (Invoke-Program $_, '-c', 'import numpy, scipy').ExitCode -eq 0
    } | Select-Object -First 1

# Left to itself glibc hands NumPy's large temporaries back to the system,
# and faulting them in again can slow a peer tenfold.
$keepMemory = @{ MALLOC_MMAP_THRESHOLD_ = 2000000000; MALLOC_TRIM_THRESHOLD_ = 2000000000 }

# The best of several warm runs, in ms.
function Measure-Best([scriptblock] $Work, [int] $Least = 3) {
    $null = & $Work
    $times = [Collections.Generic.List[double]]::new()
    while ($times.Count -lt $Least -or ([Linq.Enumerable]::Sum($times) -lt 2000 -and $times.Count -lt 50)) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $null = & $Work
        $times.Add($clock.Elapsed.TotalMilliseconds)
    }
    [Linq.Enumerable]::Min($times)
}

# Seconds and peak memory of some work in a shell of its own. They follow whatever the work itself prints.
function Measure-NewShell([string] $Work, [string] $Before, [hashtable] $Environment = @{}) {
    $report = '"$($time.TotalSeconds) $((Get-Process -Id $PID).PeakWorkingSet64)"'
    $script = "$import; $Before; `$time = Measure-Command { $Work }; $report"
    $seconds, $peak = -split (Invoke-NewShell $script $Environment) | Select-Object -Last 2
    @{ Seconds = [double]$seconds; MB = [int]([long]$peak / 1e6) }
}

function Format-Goal([bool] $Met) { $Met ? 'met' : 'MISSED' }

function Write-Recording([string] $Name, [int] $Count) {
    $folder = (New-Item "$scratch/$Name" -ItemType Directory).FullName
    foreach ($seed in 1..$Count) {
        [IO.File]::WriteAllLines("$folder/$seed.txt", [string[]][int[]](New-RRSeries -Beats 375 -Seed $seed).ToArray())
    }
    $folder
}

try {
    "PowerShell $($PSVersionTable.PSVersion), .NET $([Environment]::Version), $([Environment]::ProcessorCount) cores"
    $parts = 'Peers', 'Release', 'Kernels', 'FirstCall', 'Growth', 'Batch', 'Reading', 'Waveforms', 'Cohort'
    foreach ($part in $Only ? $Only : $parts) {
        "== $part"
        & "$PSScriptRoot/Measure-$part.ps1" | Format-Table -AutoSize | Out-String -Width 200
    }
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }

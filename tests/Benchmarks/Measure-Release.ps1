# Everyday work beside a build of an earlier commit. HRVTOOLS_RELEASE may name a folder where it is already built.
$commit = '3bc888c'
$release = $env:HRVTOOLS_RELEASE
if (-not $release) {
    $release = "$scratch/release"
    git -C (Get-ProjectPath .) archive --output "$scratch/release.zip" $commit
    Expand-Archive "$scratch/release.zip" $release
    $null = dotnet "$PSHOME/pwsh.dll" -NoProfile -File "$release/build.ps1"
}

$day = if ($DataPath) { Join-Path $DataPath 'formats/wfdb-nsr2db/nsr001' }
$chi = if ($DataPath) { Join-Path $DataPath 'meditation/*/C[0-9].*' }
$cases = @(
    @{ Work = 'Measure-Hrv, nsr001'; Goal = 2; Runs = 1
        Make = "Import-RRSeries '$day'"; Run = 'Measure-Hrv'; Skip = -not $day }
    @{ Work = 'Get-HrvTimeDomain, nsr001'; Goal = 3; Runs = 100
        Make = "Import-RRSeries '$day'"; Run = 'Get-HrvTimeDomain'; Skip = -not $day }
    @{ Work = 'Get-HrvSpectrum, nsr001'; Goal = 2; Runs = 200
        Make = "Import-RRSeries '$day'"; Run = 'Get-HrvSpectrum'; Skip = -not $day }
    @{ Work = 'Get-HrvConfidence of six indices, five minutes'; Goal = 4; Runs = 30
        Make = 'New-RRSeries -Beats 375'; Run = 'Get-HrvConfidence Rmssd, Sdnn, Lf, Hf, SampEn, AlphaC' }
    @{ Work = 'Export-HrvReport, 16 Chi recordings'; Goal = 2; Runs = 1
        Make = "Import-RRSeries '$chi'"; Run = "Export-HrvReport '$scratch/chi.html'"; Skip = -not $chi }
)

# These rest on the surrogates, which now have matched ends.
$changed = 'DvvRmsError', 'DvvPValue', 'IsNonlinear'

# The builds take turns, so that a busy spell of the machine cannot fall on one alone.
$rounds = 3

# The best time, and every number and verdict of each row.
function Measure-Build([string] $Folder, [hashtable] $Case) {
    $script = @"
Import-Module '$Folder/HrvTools.psd1'
`$series = $($Case.Make)
`$times = foreach (`$run in 1..$($Case.Runs)) { Measure-Command { `$rows = `$series | $($Case.Run) } }
`$values = foreach (`$row in `$rows) {
    `$row | Select-Object `$row.psobject.Properties.Where({ `$_.Value -is [ValueType] }).Name
}
@{ Ms = (`$times | Measure-Object TotalMilliseconds -Minimum).Minimum; Rows = @(`$values) } | ConvertTo-Json -Compress
"@
    Invoke-NewShell $script | ConvertFrom-Json
}

# Fails on a value that has moved, and returns the difference of each number.
function Compare-Row([pscustomobject] $Before, [pscustomobject] $Now) {
    foreach ($property in $Before.psobject.Properties.Where({ $_.Name -notin $changed })) {
        $name, $old, $new = $property.Name, $property.Value, $Now.($property.Name)
        if ($old -is [double] -and $new -is [double]) {
            Assert-Near $new $old 1e-6 $name
            [Math]::Abs($new - $old)
        }
        elseif ("$new" -ne "$old") { throw "$name was $old and is now $new." }
    }
}

foreach ($case in $cases.Where({ -not $_.Skip })) {
    $before, $now = @(), @()
    foreach ($round in 1..$rounds) {
        $before += Measure-Build $release $case
        $now += Measure-Build (Get-ProjectPath .) $case
    }
    $differences = for ($i = 0; $i -lt $before[0].Rows.Count; $i++) { Compare-Row $before[0].Rows[$i] $now[0].Rows[$i] }
    $beforeMs, $nowMs = $before, $now | ForEach-Object { ($_.Ms | Measure-Object -Minimum).Minimum }
    [pscustomobject]@{
        Work              = $case.Work
        ReleaseMs         = [Math]::Round($beforeMs, 1)
        NowMs             = [Math]::Round($nowMs, 1)
        Ratio             = [Math]::Round($beforeMs / $nowMs, 2)
        Goal              = "$($case.Goal)x $(Format-Goal ($beforeMs / $nowMs -ge $case.Goal))"
        LargestDifference = '{0:0.0e0}' -f ($differences | Measure-Object -Maximum).Maximum
    }
}

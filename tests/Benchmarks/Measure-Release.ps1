# The heavy methods beside a build of an earlier commit. HRVTOOLS_RELEASE may name a folder where it is already built.
$commit = '8ba1f44'
$release = $env:HRVTOOLS_RELEASE
if (-not $release) {
    $release = "$scratch/release"
    git -C (Get-ProjectPath .) archive --output "$scratch/release.zip" $commit
    Expand-Archive "$scratch/release.zip" $release
    $null = dotnet "$PSHOME/pwsh.dll" -NoProfile -File "$release/build.ps1"
}

$day = if ($DataPath) { Join-Path $DataPath 'formats/wfdb-nsr2db/nsr001' }
$cases = @(
    @{ Work = 'Measure-Hrv, nsr001'; Goal = 2; Runs = 2; Index = 'DvvRmsError'
        Make = "Import-RRSeries '$day'"; Run = 'Measure-Hrv'; Skip = -not $day }
    @{ Work = 'Test-Nonlinearity, 2,000 beats'; Goal = 2; Runs = 15; Index = 'DvvRmsError'
        Make = 'New-RRSeries -Beats 2000'; Run = 'Test-Nonlinearity' }
    @{ Work = 'Get-AlphaC, 200 of 1,000 beats, one thread'; Goal = 3; Runs = 30; Index = 'AlphaC'
        Make = '1..200 | ForEach-Object { New-RRSeries -Beats 1000 -Seed $_ }'; Run = 'Get-AlphaC -ThrottleLimit 1' }
    @{ Work = 'Get-Ardi, 6,000 beats'; Goal = 1.5; Runs = 30; Index = 'MedianOrder'
        Make = 'New-RRSeries -Beats 6000'; Run = 'Get-Ardi' }
    @{ Work = 'Entropies, 1,000,000 beats'; Goal = 3; Runs = 2; Index = 'SampEn'
        Make = 'New-RRSeries -Beats 1000000'; Run = 'Get-HrvEntropy' }
)

function Measure-Build([string] $Folder, [hashtable] $Case) {
    $script = @"
`$WarningPreference = `$ProgressPreference = 'SilentlyContinue'
Import-Module '$Folder/HrvTools.psd1'
`$series = $($Case.Make)
`$times = foreach (`$run in 1..$($Case.Runs)) { Measure-Command { `$rows = `$series | $($Case.Run) } }
@{ Ms = (`$times | Measure-Object TotalMilliseconds -Minimum).Minimum; Values = @(`$rows.$($Case.Index)) } |
    ConvertTo-Json -Compress
"@
    Invoke-NewShell $script | ConvertFrom-Json
}

foreach ($case in $cases.Where({ -not $_.Skip })) {
    $before = Measure-Build $release $case
    $now = Measure-Build (Get-ProjectPath .) $case
    $tolerance = $case.Index -eq 'AlphaC' ? 1e-5 : 1e-6
    0..($now.Values.Count - 1) | ForEach-Object {
        if ([Math]::Abs($now.Values[$_] - $before.Values[$_]) -gt $tolerance) { throw "$($case.Work) has changed." }
    }
    [pscustomobject]@{
        Work      = $case.Work
        ReleaseMs = [Math]::Round($before.Ms, 1)
        NowMs     = [Math]::Round($now.Ms, 1)
        Ratio     = [Math]::Round($before.Ms / $now.Ms, 2)
        Goal      = Format-Goal ($before.Ms / $now.Ms -ge $case.Goal)
    }
}

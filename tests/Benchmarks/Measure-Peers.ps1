# Warm calls through the cmdlets, beside a peer on the same input.
$hq = { ($args[0] | Get-HrvCurve -Curve Hq).Y }
$alphaC = @{
    Case    = 'alpha_c'
    Command = 'Get-AlphaC'
    Goal    = 4
    Within  = 1e-5
    Values  = { $args[0].AlphaC, $args[0].SdfdinnMin, $args[0].MonofractalMisfit }
}
$cases = @(
    @{
        Work    = 'MFDFA, 30 scales, 20 q'
        Case    = 'mfdfa_package'
        Beats   = 1e5
        Command = 'Get-Mfdfa'
        Goal    = 15
        Within  = 1e-6
        Values  = $hq
        With    = @{ ScaleCount = 30; Q = (-10..10 -ne 0).ForEach({ $_ / 2 }) }
    }
    @{
        Work    = 'MFDFA, defaults'
        Case    = 'mfdfa'
        Beats   = 1e5
        Command = 'Get-Mfdfa'
        Goal    = 15
        Within  = 1e-6
        Values  = $hq
    }
    @{
        Work    = 'DVV test'
        Case    = 'dvv'
        Beats   = 2000
        Command = 'Test-Nonlinearity'
        Goal    = 15
        Within  = 1e-6
        Values  = { $args[0].MinTargetVariance }
    }
    @{
        Work    = 'ARDI'
        Case    = 'ardi'
        Beats   = 6000
        Command = 'Get-Ardi'
        Goal    = 12
        Within  = 0
        Values  = { ($args[0] | Get-HrvCurve).Y }
    }
    @{ Work = 'AlphaC'; Beats = 1000 } + $alphaC
    @{ Work = 'AlphaC'; Beats = 1e5 } + $alphaC
    @{
        Work    = 'Sample entropy'
        Case    = 'sample_entropy'
        Beats   = 1e5
        Command = 'Get-HrvEntropy'
        Goal    = 10
        Within  = 1e-6
        Values  = { $args[0].SampEn }
        With    = @{ MaxScale = 1 }
    }
    @{
        Work    = 'Sample entropy, 10 scales'
        Case    = 'sample_entropy'
        Beats   = 1e5
        Command = 'Get-HrvEntropy'
        Goal    = 10
        Within  = 1e-6
        Values  = { $args[0].SampEn }
    }
    @{
        Work    = 'Recurrence'
        Case    = 'recurrence'
        Beats   = 5000
        Command = 'Get-HrvRecurrence'
        Goal    = 30
        Within  = 1e-4
        Values  = { $args[0].RecurrenceRate }
    }
    # NeuroKit2 takes other windows and a quadratic spline, so this is the same quantity but not the same sum.
    @{
        Work    = 'Welch spectrum'
        Case    = 'welch'
        Beats   = 1e5
        Command = 'Get-HrvSpectrum'
        Goal    = 5
        Share   = 0.05
        Values  = { $args[0].Lf, $args[0].Hf }
    }
)

foreach ($case in $cases) {
    $series, $with = (New-RRSeries -Beats $case.Beats), ($case.With ?? @{})
    $series | Export-RRSeries "$scratch/input.txt"
    $run = if ($python) {
        Invoke-Program $python, '-B', "$PSScriptRoot/peers.py", $case.Case, "$scratch/input.txt" $keepMemory
    }
    if ($run.ExitCode) { throw "The peer of $($case.Work) failed: $($run.Errors)" }
    $peer = $python ? ($run.Output | ConvertFrom-Json) : @{ Missing = 'numpy and scipy' }
    $one, $all = 1, [Environment]::ProcessorCount | ForEach-Object {
        $threads = $_
        Measure-Best { & $case.Command $series @with -ThrottleLimit $threads }
    }
    $row = [ordered]@{
        Work            = $case.Work
        Beats           = [int]$case.Beats
        Against         = "skipped: no $($peer.Missing)"
        'Peer ms'       = $null
        'One thread ms' = $one
        'All ms'        = $all
        'One x'         = $null
        'All x'         = $null
        Goal            = $null
    }
    if (-not $peer.Missing) {
        $ours = @(& $case.Values (& $case.Command $series @with))
        0..($peer.Values.Count - 1) | ForEach-Object {
            $within = $case.Within + $case.Share * $peer.Values[$_]
            Assert-Near $ours[$_] $peer.Values[$_] $within "$($case.Work), value $_"
        }
        $ms = 1000 * $peer.Seconds
        $row.Against = $peer.Peer
        $row.'Peer ms' = $ms
        $row.'One x' = $ms / $one
        $row.'All x' = $ms / $all
        $row.Goal = "$($case.Goal)x $(Format-Goal ($ms / $all -ge $case.Goal))"
    }
    [pscustomobject]$row
}

# Finding and labelling beats: beside the peers on one thread, and as the recording grows.
$samples = (New-RRSeries -Beats 4500 -Ectopic 20 | New-HrvSignal -SampleRate 360 -Noise 0.02 -Drift 0.3).ToArray()
[IO.File]::WriteAllLines("$scratch/ecg.txt", [string[]]$samples)

function Write-Record([string] $Name, [double[]] $Samples, [int] $Rate, [int] $Repeats) {
    $counts = [int16[]]@(foreach ($sample in $Samples) { 1000 * $sample })
    $bytes = [byte[]]::new(2 * $counts.Length)
    [Buffer]::BlockCopy($counts, 0, $bytes, 0, $bytes.Length)
    $stream = [IO.File]::Create("$scratch/$Name.dat")
    1..$Repeats | ForEach-Object { $stream.Write($bytes) }
    $stream.Dispose()
    Set-Content "$scratch/$Name.hea" "$Name 1 $Rate", "$Name.dat 16 1000 16 0 0 0 0 ECG"
    "$scratch/$Name.hea"
}

$hour = Import-HrvSignal (Write-Record hour $samples 360 1)
$finding = @{ Work = 'An hour at 360 Hz, from its file'; File = 'ecg.txt' }
$finding.Ms = Measure-Best { Find-HeartBeat $hour -ThrottleLimit 1 }

# Both sides find the beats, correct them, and give the time domain and the spectrum. Only ours reads a file too.
$half = $samples[0..(1800 * 360 - 1)]
[IO.File]::WriteAllLines("$scratch/half.txt", [string[]]$half)
$halfHour = Write-Record half $half 360 1
$whole = @{ Work = 'Half an hour of ECG to the standard indices'; File = 'half.txt' }
$whole.Ms = Measure-Best { Find-HeartBeat $halfHour | Repair-RRSeries | Measure-Hrv -Include TimeDomain, Spectrum }

$cases = @(
    $finding + @{ Name = 'sleepecg'; Goal = 4 }
    $finding + @{ Name = 'one_filter'; Goal = 1.5 }
    $whole + @{ Name = 'ecg_to_indices'; Goal = 15 }
)
foreach ($case in $cases) {
    $ours, $file = $case.Ms, "$scratch/$($case.File)"
    $run = if ($python) { Invoke-Program $python, '-B', "$PSScriptRoot/peers.py", $case.Name, $file }
    $peer = $python ? ($run.Output | ConvertFrom-Json) : @{ Missing = 'numpy and scipy' }
    $ratio = 1000 * $peer.Seconds / $ours
    $verdict = '{0:F1}x {1}; {2}x {3}' -f $ratio, $peer.Peer, $case.Goal, (Format-Goal ($ratio -ge $case.Goal))
    [pscustomobject]@{
        Work      = $case.Work
        ms        = $ours
        'Peak MB' = $null
        Goal      = $peer.Missing ? "skipped: no $($peer.Missing)" : $verdict
    }
}

$sixMinutes = (New-RRSeries -Beats 448 | New-HrvSignal -SampleRate 1000 -Noise 0.02).ToArray()
$tenth, $day = foreach ($repeats in 24, 240) {
    $record = Write-Record "long$repeats" $sixMinutes 1000 $repeats
    Measure-NewShell "Find-HeartBeat '$record'" "`$null = Find-HeartBeat '$scratch/hour.hea'"
}
[pscustomobject]@{
    Work      = 'A day at 1,000 Hz'
    ms        = 1000 * $day.Seconds
    'Peak MB' = $day.MB
    Goal      = '{0:F1}x a tenth of it; 400 MB {1}' -f ($day.Seconds / $tenth.Seconds), (Format-Goal ($day.MB -lt 400))
}

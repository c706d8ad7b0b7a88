# Large files: speed beside Import-Csv, and memory under a 1 GB cap on the heap.
$cap = @{ DOTNET_GCHeapHardLimit = '0x40000000' }
function Write-Repeated([string] $Name, [string] $Head, [string] $Body, [int] $Times, [string] $Tail) {
    $writer = [IO.StreamWriter]::new("$scratch/$Name")
    $writer.Write($Head)
    1..$Times | ForEach-Object { $writer.Write($Body) }
    $writer.Write($Tail)
    $writer.Dispose()
    "$scratch/$Name"
}

$lines = ([int[]](New-RRSeries -Beats 100000).ToArray() -join "`n") + "`n"
$million = Write-Repeated million.csv "RR`n" $lines 10
$ours, $theirs = (Measure-Best { Import-RRSeries $million }), (Measure-Best { Import-Csv $million })
[pscustomobject]@{
    Work      = '1,000,000 lines'
    Seconds   = $ours / 1000
    'Peak MB' = $null
    Goal      = '{0:F0}x Import-Csv; 20x {1}' -f ($theirs / $ours), (Format-Goal ($theirs / $ours -ge 20))
}

$run = Measure-NewShell "Import-RRSeries '$(Write-Repeated most.txt '' $lines 100)'" -Environment $cap
[pscustomobject]@{ Work = '10,000,000 lines'; Seconds = $run.Seconds; 'Peak MB' = $run.MB; Goal = 'read under the cap' }

$beats = (0..59 | ForEach-Object {
    '<InstantaneousBeatsPerMinute bpm="{0}" time="8:33:{1:00}.10 AM"/>' -f (59 + $_ % 3), $_
}) -join "`n"
$dates = 'sourceName="Watch" unit="ms" creationDate="2020-01-01 08:34:44 +0100" ' +
    'startDate="2020-01-01 08:33:00 +0100" endDate="2020-01-01 08:34:44 +0100" value="25"'
$block = "<Record type=`"HKQuantityTypeIdentifierHeartRate`" $dates/>`n" * 450 +
    "<Record type=`"HKQuantityTypeIdentifierHeartRateVariabilitySDNN`" $dates>" +
    "<HeartRateVariabilityMetadataList>$beats</HeartRateVariabilityMetadataList></Record>`n"
$readings = [int](1GB / $block.Length) + 1
$export = Write-Repeated export.xml '<HealthData>' $block $readings '</HealthData>'
$work = "if ((Import-RRSeries '$export').Count -ne $readings) { throw 'Readings are missing.' }"
$run = Measure-NewShell $work -Environment $cap
[pscustomobject]@{
    Work      = "1 GB Apple export, $readings readings"
    Seconds   = $run.Seconds
    'Peak MB' = $run.MB
    Goal      = "300 MB $(Format-Goal ($run.MB -lt 300))"
}
Remove-Item "$scratch/export.xml"

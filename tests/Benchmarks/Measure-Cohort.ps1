# The cohort script, with every index, on more and more five-minute files.
foreach ($count in 1000, 10000) {
    $script = Get-ProjectPath examples/Invoke-CohortAnalysis.ps1
    $folder = Write-Recording "cohort$count" $count
    $run = Measure-NewShell "& '$script' -Path '$folder' -OutputPath '$scratch/cohort.csv' -Repair"
    if ([IO.File]::ReadAllLines("$scratch/cohort.csv").Count -ne $count + 1) { throw 'Rows are missing.' }
    [pscustomobject]@{
        Files            = $count
        Seconds          = $run.Seconds
        'Files a second' = $count / $run.Seconds
        'Peak MB'        = $run.MB
    }
}

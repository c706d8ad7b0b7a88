# The cohort script, with every index, on more and more five-minute files.
foreach ($count in 1000, 10000) {
    $run = Measure-NewShell "& '$(Get-ProjectPath examples/Invoke-CohortAnalysis.ps1)' -Path '$(Write-Recording "cohort$count" $count)' -OutputPath '$scratch/cohort.csv' -Repair"
    if ([IO.File]::ReadAllLines("$scratch/cohort.csv").Count -ne $count + 1) { throw 'Rows are missing.' }
    [pscustomobject]@{ Files = $count; Seconds = $run.Seconds; 'Files a second' = $count / $run.Seconds; 'Peak MB' = $run.MB }
}

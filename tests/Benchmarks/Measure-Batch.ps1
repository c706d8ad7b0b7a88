# Many five-minute files, on one thread and on all.
$files = Get-ChildItem (Write-Recording batch 300)
foreach ($command in 'Measure-Hrv', 'Test-Nonlinearity', 'Get-Ardi', 'Get-AlphaC') {
    $alone = $files | & $command -ThrottleLimit 1 | ConvertTo-Csv
    $together = $files | & $command | ConvertTo-Csv
    if (Compare-Object $alone $together -SyncWindow 0) { throw "$command gave other rows on more threads." }
    $one = Measure-Best { $files | & $command -ThrottleLimit 1 } -Least 2
    $all = Measure-Best { $files | & $command } -Least 2
    [pscustomobject]@{
        Work            = "$command, 300 files"
        'One thread ms' = $one
        'All ms'        = $all
        Ratio           = $one / $all
        Goal            = "1.6x $(Format-Goal ($one / $all -ge 1.6))"
    }
}

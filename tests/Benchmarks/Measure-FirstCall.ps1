# What a scheduled script pays on top of PowerShell's own start.
$file = "$(Write-Recording first 1)/1.txt"
$calls = 'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi' | ForEach-Object { "`$null = $_ '$file'" }
$times = foreach ($script in '$null = 1', "$import; $($calls -join '; ')") {
    (1..9 | ForEach-Object { (Measure-Command { Invoke-NewShell $script }).TotalSeconds } | Sort-Object)[4]
}
[pscustomobject]@{
    'Empty shell s'       = $times[0]
    'With four methods s' = $times[1]
    'Added s'             = $times[1] - $times[0]
    Goal                  = "0.7 s $(Format-Goal ($times[1] - $times[0] -lt 0.7))"
}

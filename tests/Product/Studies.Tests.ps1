BeforeAll {
    $bodies = 1..5 | ForEach-Object { (New-RRSeries -Beats 1010 -Seed $_).ToArray() -join "`n" }
    $listener = [Net.Sockets.TcpListener]::new([Net.IPAddress]::Loopback, 0)
    $listener.Start()
    $state = [hashtable]::Synchronized(@{ Broken = 'yoga/Y2.med'; Asked = [Collections.ArrayList]::new() })

    # Serves synthetic recordings, and cuts the broken one off in the middle.
    $server = [powershell]::Create().AddScript({
            param($listener, $state, $bodies)
            while ($client = $listener.AcceptTcpClient()) {
                $reader = [IO.StreamReader]::new($client.GetStream())
                $name = ($reader.ReadLine() -split ' ')[1] -replace '^/data/'
                while ($reader.ReadLine()) { continue }
                $body = $bodies[$state.Asked.Add($name) % $bodies.Count]
                $sent = if ($name -eq $state.Broken) { $body.Substring(0, 5000) } else { $body }
                $response = "HTTP/1.1 200 OK`r`nContent-Length: $($body.Length)`r`nConnection: close`r`n`r`n$sent"
                $client.GetStream().Write([Text.Encoding]::ASCII.GetBytes($response))
                $client.Dispose()
            }
        }).AddArgument($listener).AddArgument($state).AddArgument($bodies)
    $null = $server.BeginInvoke()
    $script = Get-ProjectPath 'examples/Invoke-MeditationStudies.ps1'
    $arguments = @{
        DataPath = "$TestDrive/data"
        Download = $true
        BaseUri  = "http://127.0.0.1:$($listener.LocalEndpoint.Port)/data/"
    }
}

AfterAll {
    $listener.Stop()
    $server.Dispose()
}

Describe 'Invoke-MeditationStudies.ps1 -Download' {
    It 'keeps nothing of a broken transfer, then goes on from it' {
        { & $script @arguments } | Should -Throw 'yoga/Y2.med could not be downloaded*'
        (Get-ChildItem "$TestDrive/data/yoga" -Force).Name | Sort-Object | Should -Be 'Y1.med', 'Y1.pre', 'Y2.pre'
        $state.Broken = ''
        $state.Asked.Clear()
        (& $script @arguments).Study | Select-Object -Unique | Should -Be 'AlphaC', 'MFDFA', 'DVV', 'ARDI'
        $state.Asked[0], $state.Asked.Count | Should -Be 'yoga/Y2.med', 39
        (Get-ChildItem "$TestDrive/data" -Recurse -File -Force).Count | Should -Be 58
    }
}

Describe 'Show-Demo.ps1' {
    It 'prints the four analyses and says that the recording is synthetic' {
        & (Get-ProjectPath 'examples/Show-Demo.ps1') -ReportPath "$TestDrive/demo.html" | Out-String |
            Should -Match '(?s)is synthetic.*AlphaC.*HolderPeak.*IsNonlinear.*MedianOrder.*demo\.html'
        Get-Content "$TestDrive/demo.html" -Raw | Should -Match 'Synthetic demo'
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $manifest = Get-ProjectPath 'HrvTools.psd1'
    $expected = (New-RRSeries | Get-AlphaC).MonofractalMisfit
}

Describe 'In a new shell' {
    It 'works after an older Math.NET, and leaves that one to its owner' {
        $packages = (Get-TestSetting).Packages
        $package = Join-Path $packages.NuGetPackageRoot "mathnet.numerics/$($packages.OlderMathNetVersion)"
        $script = "Add-Type -Path '$package/lib/netstandard2.0/MathNet.Numerics.dll'
            Import-Module '$manifest'
            `$misfit = (New-RRSeries | Get-AlphaC).MonofractalMisfit
            `"`$misfit `$([MathNet.Numerics.Fit].Assembly.GetName().Version.Major)`""
        Invoke-NewShell $script | Should -Be "$expected 4"
    }

    It 'can be removed and imported again, in strict mode' {
        $script = "Set-StrictMode -Version Latest
            Import-Module '$manifest'
            Remove-Module HrvTools
            @(Get-Command Get-AlphaC -ListImported -ErrorAction Ignore).Count
            Import-Module '$manifest'
            `$null = New-RRSeries | Measure-Hrv -Include Dfa | Out-String
            `"`$((New-RRSeries | Get-AlphaC).MonofractalMisfit)`""
        Invoke-NewShell $script | ForEach-Object { -split $_ } | Should -Be '0', "$expected"
    }

    It 'says how to build when imported before a build' {
        $null = New-Item "$TestDrive/clone/src/HrvTools" -ItemType Directory
        'HrvTools.psd1', 'HrvTools.psm1', 'src/HrvTools/HrvTools.Format.ps1xml' |
            ForEach-Object { Copy-Item (Get-ProjectPath $_) "$TestDrive/clone/$_" }
        $script = "try { Import-Module '$TestDrive/clone/HrvTools.psd1' } catch { `$_.Exception.Message }; exit 0"
        Invoke-NewShell $script | Should -BeLike '*build.ps1 Build*'
    }
}

Describe 'In this shell' {
    It 'works in ForEach-Object -Parallel' {
        1..4 | ForEach-Object -Parallel {
            Import-Module $using:manifest
            (New-RRSeries | Get-AlphaC).MonofractalMisfit
        } | Should -Be (@($expected) * 4)
    }

    It 'reads and writes the same under <_>' -ForEach 'de-DE', 'tr-TR' {
        Set-Content "$TestDrive/IBI.txt" (@('TIME;IBI') +
            (New-RRSeries -Beats 300 | Get-HrvCurve | ForEach-Object { "$($_.X);$($_.Y)" }))
        $texts = foreach ($culture in '', $_) {
            Use-Culture $culture {
                $series = Import-RRSeries "$TestDrive/IBI.txt" -NamePattern '(?<Id>ibi)' |
                    Convert-RRSeries -Detrend -Lambda 300.5
                $series | Export-RRSeries "$TestDrive/a.csv"
                $series | Export-HrvReport "$TestDrive/a.html"
                (Get-FileHash "$TestDrive/a.csv", "$TestDrive/a.html").Hash -join $series.Id
            }
        }
        $texts[1] | Should -Be $texts[0]
        $texts[1] | Should -BeLike '*IBI*'
    }

    It 'takes brackets, spaces and accents, also on a PSDrive' {
        $folder = [IO.Directory]::CreateDirectory("$TestDrive/étude [2] x").FullName
        New-RRSeries | Export-RRSeries "$folder/Zoë [1].txt"
        @(
            Get-AlphaC "$folder/Zoë [1].txt"
            Get-AlphaC -LiteralPath 'TestDrive:/étude [2] x/Zoë [1].txt'
            Get-ChildItem -LiteralPath $folder | Get-AlphaC
            Get-ChildItem -LiteralPath $folder | Import-RRSeries | Get-AlphaC
            Get-AlphaC 'TestDrive:/*tude*/Zo*'
        ).MonofractalMisfit | Should -Be (@($expected) * 5)
    }

    It 'stops in the middle of <Work>' -ForEach @(
        @{ Beats = 1e5; Work = 'Test-Nonlinearity -Surrogates 100000' },
        @{ Beats = 1e5; Work = 'Get-Ardi -SegmentLength 10000 -MaxOrder 200' }
        @{ Beats = 1e5; Work = 'New-RRSurrogate -Count 10000' }
        @{ Beats = 1e6; Work = 'ForEach-Object { @($_) * 1000 } | Get-RRArtifact' }
    ) {
        $shell = [powershell]::Create().AddScript("Import-Module '$manifest'; New-RRSeries -Beats $Beats | $Work")
        $null = $shell.BeginInvoke()
        $hasStarted = { $shell.Streams.Progress.Where({ $_.Activity -notlike 'New-RRSeries' }) }
        for ($waited = 0; $waited -lt 600 -and -not (& $hasStarted); $waited++) { Start-Sleep -Milliseconds 50 }
        $shell.InvocationStateInfo.State | Should -Be 'Running'
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(10000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Dispose()
    }

    It 'ends a batch early for Select-Object -First 1' {
        $series, $sent = (New-RRSeries), [ref]0
        (1..5000 | ForEach-Object { $sent.Value++; $series } | Get-AlphaC -ThrottleLimit 2 |
            Select-Object -First 1).MonofractalMisfit | Should -Be $expected
        $sent.Value | Should -BeLessThan 20
    }

    It 'completes <Typed> to <Word>' -ForEach @(
        @{ Typed = 'Get-HrvSpectrum -Method Lo'; Word = 'Lomb' },
        @{ Typed = 'Get-HrvCurve -Curve Sing'; Word = 'Singularity' }
        @{ Typed = 'Compare-Hrv holderp'; Word = 'HolderPeak' },
        @{ Typed = 'Export-HrvPlot a.svg -Kind Poi'; Word = 'Poincare' }
    ) {
        (TabExpansion2 $Typed $Typed.Length).CompletionMatches.CompletionText | Should -Be $Word
    }
}

BeforeAll {
    function Get-ScratchHome([string] $Name) {
        $folder = (New-Item "$TestDrive/$Name" -ItemType Directory).FullName
        @{
            HOME            = $folder
            XDG_DATA_HOME   = "$folder/.local/share"
            XDG_CACHE_HOME  = "$folder/.cache"
            PSModulePath    = ''
            HRVTOOLS_TARGET = ''
        }
    }
    $useIt = "Import-Module HrvTools
        `$s = New-RRSeries -Model Henon -Beats 600; `$s | Export-HrvPlot '$TestDrive/a.svg'
        `$s | Export-HrvPlot '$TestDrive/a.png'; `$s | Export-HrvReview '$TestDrive/a.html'
        (Get-Module HrvTools).ModuleBase
        (`$s | Get-AlphaC).Beats; (`$s | Get-Mfdfa).Order; `$s | Test-Nonlinearity -Quiet; (`$s | Get-Ardi).MedianOrder
        @((Get-Help Get-Ardi).examples.example).Count; (Get-Help about_HrvTools).Length -gt 1000"
    $answers = '600', '1', 'True', '2', '2', 'True'
    Push-Location $TestDrive
}

AfterAll { Pop-Location }

# Windows finds its folders without the environment, so these would touch the real ones.
Describe 'Installing' -Skip:$IsWindows {
    It 'works from a local repository, with both builds and the notices' {
        $null = & (Get-ProjectPath 'build/Build-Package.ps1') -Root (Get-ProjectPath '.')
        $null = New-Item "$TestDrive/repository" -ItemType Directory
        Copy-Item (Get-ProjectPath 'artifacts/package/*.nupkg') "$TestDrive/repository"
        $environment = Get-ScratchHome 'first'
        $modules = (New-Item "$($environment.XDG_DATA_HOME)/powershell/Modules" -ItemType Directory).FullName
        $save = "Register-PSResourceRepository Local '$TestDrive/repository' -Trusted
            Save-PSResource HrvTools -Repository Local -Path '$modules'"
        $null = Invoke-NewShell $save $environment
        $base, $rest = (Invoke-NewShell $useIt $environment) -split '\r?\n'
        $base | Should -BeLike "$modules/HrvTools/*"
        $rest | Should -Be $answers
        $notices = Get-Content "$base/THIRD-PARTY-NOTICES.md" -Raw
        (Get-ChildItem "$base/bin" -Recurse -Filter *.dll).Name |
            Where-Object { $_ -notlike 'HrvTools*' -and -not $notices.Contains($_) } | Should -BeNullOrEmpty
        "$base/bin/netstandard2.0/HrvTools.dll" | Should -Exist
    }

    It 'replaces an installed copy, and clears what earlier installs left' {
        $versions = "$TestDrive/modules [1]/HrvTools"
        $version = "$((Get-Module HrvTools | Where-Object ModuleType -EQ Script).Version)"
        "$version/stale", "$version.old-1/bin", "$version.new", '0.0.1' |
            ForEach-Object { $null = [IO.Directory]::CreateDirectory("$versions/$_") }
        $install = @{ Root = Get-ProjectPath '.'; Install = $true; Destination = "$TestDrive/modules [1]" }
        $null = & (Get-ProjectPath 'build/Build-Package.ps1') @install
        (Get-ChildItem -LiteralPath $versions).Name | Should -Be '0.0.1', $version
        Test-Path -LiteralPath "$versions/$version/stale" | Should -BeFalse
        (Import-PowerShellDataFile -LiteralPath "$versions/$version/HrvTools.psd1").DotNetFrameworkVersion |
            Should -Be '4.7.2'
    }

    # It compiles everything a second time.
    It 'works from a git URL' -Skip:(-not $env:HRVTOOLS_THOROUGH -or -not (Test-Path (Get-ProjectPath '.git'))) {
        git clone --quiet --depth 1 "file://$(Convert-Path (Get-ProjectPath '.'))" "$TestDrive/clone"
        $environment = Get-ScratchHome 'second'
        $install = Invoke-Program @(
            (Get-ShellCommand)
            '-File', "$TestDrive/clone/build.ps1", 'Install'
        ) @{ XDG_DATA_HOME = $environment.XDG_DATA_HOME }
        $install.ExitCode | Should -Be 0 -Because $install.Errors
        Remove-Item "$TestDrive/clone" -Recurse -Force
        $base, $rest = (Invoke-NewShell $useIt $environment) -split '\r?\n'
        $base | Should -BeLike "$TestDrive/second/*"
        $rest | Should -Be $answers
    }
}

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

    It 'works from a clone of the last commit' -Skip:(-not (Test-Path (Get-ProjectPath '.git'))) {
        git clone --quiet "file://$(Convert-Path (Get-ProjectPath '.'))" "$TestDrive/clone"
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

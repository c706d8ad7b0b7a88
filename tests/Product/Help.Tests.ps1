BeforeDiscovery {
    $commands = (Get-Command -Module HrvTools -CommandType Cmdlet).Name
    # The reference runs as help, and the others as wholes, in Manual.Tests.ps1.
    $wholes = 'cmdlets.md', 'tutorial.md', 'recipes.md', 'studies.md'
    $pages = @(Get-Item (Get-ProjectPath 'README.md')) +
        (Get-ChildItem (Get-ProjectPath 'docs') -Recurse -Filter *.md -Exclude $wholes)
    $blocks = foreach ($page in $pages) {
        [regex]::Matches((Get-Content $page -Raw), '(?s)```powershell\n(.*?)```') |
            ForEach-Object { @{ Page = $page.Name; Code = $_.Groups[1].Value } }
    }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Push-Location $TestDrive
    New-RRSeries -Beats 1500 -Ectopic 2 | Export-RRSeries rest.txt

    Set-Content stages.txt (@('W') * 12 + @('N2') * 24)
    Export-RRSeries session.csv -InputObject rest.txt
    $lines = Get-Content session.csv
    $lines[1] += "`n# Marker,start rest,10`n# Marker,end rest,310"
    Set-Content session.csv $lines

    Write-Ramp ramp.txt
    Write-Turbulence holter.csv
    Copy-Item (Get-ProjectPath examples) . -Recurse

    New-HrvSignal -Noise 0.01 -Drift 0.1 | Export-HrvSignal ecg.csv
    Import-RRSeries "$(Write-Study $TestDrive)/*" -NamePattern '\.(?<State>pre|med)' | Get-HrvTimeDomain |
        Export-Csv rows.csv
    $samples = (Get-ChildItem).FullName

    function Get-Unexplained([string] $Command, [string[]] $Column) {
        $text = (Get-Help $Command -Full).returnValues.returnValue.description.Text -join "`n"
        $Column | Where-Object { $text -cnotmatch "(?m)^- $_( \(.+\))?: \S.*\.$" }
    }
    function Invoke-Example([string] $Code) {
        $ErrorActionPreference = 'Stop'
        & ([scriptblock]::Create($Code.Replace('./HrvTools.psd1', "'$(Get-ProjectPath HrvTools.psd1)'"))) | Out-Null
    }
}

AfterAll { Pop-Location }

Describe 'The help of <_>' -ForEach $commands {
    BeforeAll { $command, $help = (Get-Command $_), (Get-Help $_ -Full) }

    It 'is complete' {
        $help.Synopsis | Should -Match '^[A-Z].+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.type.name | Should -Not -BeNullOrEmpty
        $described = $help.parameters.parameter.Where({ $_.description.Text -and $_.defaultValue }).name
        $command.Parameters.Keys |
            Where-Object { $_ -notin $described -and $_ -notin [Management.Automation.PSCmdlet]::CommonParameters } |
            Should -BeNullOrEmpty
    }

    It 'explains every column' {
        $types = $command.OutputType.Type | Where-Object Namespace -EQ HrvTools
        $columns = $types | ForEach-Object { $_.GetProperties('Public, Instance').Name }
        Get-Unexplained $command.Name $columns | Should -BeNullOrEmpty
    }

    It 'has examples that run' {
        $help.examples.example.code | Should -Not -BeNullOrEmpty
        $help.examples.example.code | ForEach-Object { Invoke-Example $_ }
    }
}

Describe 'The help on a method' {
    It 'of <Command> cites <Source>' -ForEach @(
        @{ Command = 'Get-Ardi'; Source = 'Kindel.n Cira.*Revista Cubana de Inform.tica M.dica, 2011' }
        @{ Command = 'Repair-RRSeries'; Source = 'Lipponen and Tarvainen .J Med Eng Technol 43:173, 2019' }
        @{ Command = 'Find-HeartBeat'; Source = 'Orphanidou et al. .IEEE J Biomed Health Inform 19:832, 2015' }
        @{ Command = 'Get-IrregularRhythm'; Source = 'our own.*Goldberger et al., Circulation 101:e215, 2000' }
    ) {
        (Get-Help $Command -Full | Out-String) -replace '\s+', ' ' | Should -Match $Source
    }
}

Describe 'The help on columns' {
    It 'covers a row of Measure-Hrv with every group' {
        $row = New-RRSeries -Beats 60 | Measure-Hrv -Include ([enum]::GetNames([HrvTools.HrvGroup]))
        $row.PSObject.Properties.Name | Should -Contain MfdfaOrder
        Get-Unexplained Measure-Hrv $row.PSObject.Properties.Name | Should -BeNullOrEmpty
    }

    It 'of <Command> shows <Text>' -ForEach @(
        @{ Command = 'Get-HrvTimeDomain'; Text = 'Rmssd (RMSSD, ms): The root mean square' }
        @{ Command = 'Get-HrvSpectrum'; Text = 'LfHf (LF/HF)' }
        @{ Command = 'Measure-Hrv'; Text = 'Pnn50 (pNN50, %)' }
    ) {
        Get-Help $Command -Full | Out-String -Width 200 | Should -MatchExactly ([regex]::Escape($Text))
    }

    It 'has no paper''s name for an index that does not exist' {
        $indices = (TabExpansion2 'Compare-Hrv ' 12).CompletionMatches.CompletionText
        (Import-PowerShellDataFile (Get-ProjectPath 'build/PaperNames.psd1')).Keys |
            Where-Object { $_ -cnotin $indices } | Should -BeNullOrEmpty
    }
}

Describe 'The docs' {
    It 'have an example in <Page> that runs' -ForEach $blocks {
        # Each page has its own copy of the sample files, so that none can spoil them for the next.
        $folder = Join-Path $TestDrive "page-$Page"
        if (-not (Test-Path $folder)) {
            Copy-Item $samples (New-Item $folder -ItemType Directory) -Recurse
        }
        Set-Location $folder
        { Invoke-Example $Code } | Should -Not -Throw
    }

    It 'have the about topic' { Get-Help about_HrvTools | Out-String | Should -Match '(?s)TAGS.*Get-AlphaC' }

    It 'have a current cmdlet reference (build.ps1 Docs rewrites it)' {
        (Get-FileHash (Get-ProjectPath 'docs/cmdlets.md')).Hash |
            Should -Be (Get-FileHash (Get-ProjectPath 'artifacts/cmdlets.md')).Hash
    }

    It 'define every index' {
        $pages = -join ('indices.md', 'analyses.md', 'methods/*').ForEach({ Get-Content (Get-ProjectPath "docs/$_") })
        (TabExpansion2 'Compare-Hrv ' 12).CompletionMatches.CompletionText |
            Where-Object { -not $pages.Contains("``$_``") } | Should -BeNullOrEmpty
    }

    It 'link only to pages and headings that exist' {
        foreach ($page in Get-Item ('README.md', 'docs/*.md', 'docs/*/*.md').ForEach({ Get-ProjectPath $_ })) {
            foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\((?!http)([^)#]*)#?([^)]*)\)')) {
                $file, $anchor = $link.Groups[1, 2].Value
                $target = $file ? (Join-Path $page.Directory $file) : $page.FullName
                $target | Should -Exist
                $headings = (Get-Content $target) -match '^#+ ' -replace '^#+ |[^\w -]' -replace ' ', '-'
                if ($anchor) { $headings | Should -Contain $anchor -Because $page.Name }
            }
        }
    }
}

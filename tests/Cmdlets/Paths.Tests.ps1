BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $ErrorActionPreference = 'Stop'
    $folder = [IO.Directory]::CreateDirectory("$TestDrive/study [a]").FullName
    $file = Join-Path $folder 'rest[1].txt'
    $escaped = [WildcardPattern]::Escape($file)
    $pattern = [WildcardPattern]::Escape($folder) + '/r*.txt'
    New-RRSeries -Beats 300 | Export-RRSeries $file
}

Describe 'A path given to <_>' -ForEach 'Import-RRSeries', 'Get-HrvPoincare', 'Select-RRSeries' {
    BeforeAll { $command = $_ }

    It 'may have its brackets as written, or escaped as Tab writes them' {
        $file, $escaped, $pattern | ForEach-Object {
            (& $command $_).Name, (& $command -Path $_).Name, ($_ | & $command).Name | Should -Be (@('rest[1].txt') * 3)
        }
        { & $command -LiteralPath $escaped } | Should -Throw -ErrorId 'FileNotFound,*'
    }

    It 'may be relative to a folder with brackets' {
        Push-Location -LiteralPath $folder
        try { (& $command './rest`[1`].txt', '*.txt').Name | Should -Be 'rest[1].txt', 'rest[1].txt' }
        finally { Pop-Location }
    }

    It 'binds by property name' {
        $rows = [pscustomobject]@{ Path = $pattern }, [pscustomobject]@{ LiteralPath = $file },
            (Get-Item -LiteralPath $file), (Select-String -LiteralPath $file -Pattern '.' -List)
        ($rows | & $command).Name | Should -Be (@('rest[1].txt') * 4)
    }
}

Describe 'The Path of a series' {
    BeforeAll { $part = Select-RRSeries $file -First 100 }

    It 'does not take the place of the series' {
        ($part | Get-HrvPoincare | Get-HrvTimeDomain).Beats | Should -Be 100
        { $part | Import-RRSeries } | Should -Throw -ErrorId 'FileNotFound,*'
    }

    It 'is not read for a row that has lost its series' {
        { $part | ConvertTo-Csv | ConvertFrom-Csv | Get-HrvPoincare } | Should -Throw -ErrorId 'InvalidInput,*'
    }
}

Describe 'Escaped brackets' {
    It 'name the output of an exporter' {
        810, 820 | Export-RRSeries "$TestDrive/out``[2``].txt"
        Get-Content -LiteralPath "$TestDrive/out[2].txt" | Should -Be '810', '820'
    }

    It 'name a file of settings' {
        Set-Content -LiteralPath "$TestDrive/s[1].psd1" '@{ Mfdfa = @{ Order = 3 } }'
        (New-RRSeries | Measure-Hrv -Include Mfdfa -Setting "$TestDrive/s``[1``].psd1").MfdfaOrder | Should -Be 3
    }
}

BeforeAll {
    # 1,009 is a prime, which takes the transform's other way.
    function Get-Row([hashtable] $Environment) {
        $script = @"
Import-Module '$(Get-ProjectPath HrvTools.psd1)'
1000, 1009 | ForEach-Object { New-RRSeries -Beats `$_ } | Measure-Hrv -WarningAction Ignore | ConvertTo-Json -Compress
"@
        Invoke-NewShell $script $Environment | ConvertFrom-Json
    }

    $expected = Get-Row @{}
}

Describe 'Other processors' {
    It 'give the same values with <Name>' -ForEach @(
        @{ Name = '256-bit vectors'; Environment = @{ DOTNET_EnableAVX512 = 0; DOTNET_EnableAVX512F = 0 } }
        @{ Name = '128-bit vectors'; Environment = @{ DOTNET_EnableAVX = 0 } }
        @{ Name = 'no vectors'; Environment = @{ DOTNET_EnableHWIntrinsic = 0 } }
        @{ Name = 'the netstandard2.0 build'; Environment = @{ HRVTOOLS_TARGET = 'netstandard2.0' } }
    ) {
        $actual = Get-Row $Environment
        foreach ($row in 0, 1) {
            $numbers = $expected[$row].PSObject.Properties.Where({ $_.Value -is [double] })
            $numbers.Name | Should -Contain DvvRmsError
            foreach ($number in $numbers) {
                $within = 1e-6 * [Math]::Max(1, [Math]::Abs($number.Value))
                Assert-Near $actual[$row].($number.Name) $number.Value $within $number.Name
            }
        }
    }
}

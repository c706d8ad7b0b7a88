BeforeAll {
    # 2,203 is a prime, which takes the transform's other way, and is more than the DVV test takes as references.
    function Get-Run([hashtable] $Environment) {
        $script = @"
Import-Module '$(Get-ProjectPath HrvTools.psd1)'
`$lanes = [HrvTools.RRSeries].Assembly.GetType('HrvTools.Numerics.Lanes')
@{
    Rows = 1000, 2203 | ForEach-Object { New-RRSeries -Beats `$_ } |
        Measure-Hrv -Setting @{ Nonlinearity = @{ Surrogates = 3; SignificanceLevel = 0.25 } } -WarningAction Ignore
    Bits = [Numerics.Vector]::IsHardwareAccelerated ? 64 * `$lanes.GetProperty('Width').GetValue(`$null) : 0
    Target = Split-Path (Split-Path `$lanes.Assembly.Location) -Leaf
} | ConvertTo-Json -Compress
"@
        Invoke-NewShell $script $Environment | ConvertFrom-Json
    }

    $expected = (Get-Run @{}).Rows
}

Describe 'Other processors' {
    It 'give the same values with <Name>' -ForEach @(
        @{ Name = '256-bit vectors'; Bits = 256; Environment = @{ DOTNET_EnableAVX512 = 0; DOTNET_EnableAVX512F = 0 } }
        @{ Name = '128-bit vectors'; Bits = 128; Environment = @{ DOTNET_EnableAVX = 0 } }
        @{ Name = 'no vectors'; Bits = 0; Environment = @{ DOTNET_EnableHWIntrinsic = 0 } }
        @{ Name = 'the netstandard2.0 build'; Bits = 256; Environment = @{ HRVTOOLS_TARGET = 'netstandard2.0' } }
    ) {
        $run = Get-Run $Environment
        $run.Bits | Should -BeLessOrEqual $Bits
        $run.Target | Should -Be ($Environment['HRVTOOLS_TARGET'] ?? 'net8.0')
        foreach ($row in 0, 1) {
            $numbers = $expected[$row].PSObject.Properties.Where({ $_.Value -is [double] })
            $numbers.Name | Should -Contain DvvRmsError
            foreach ($number in $numbers) {
                $within = 1e-6 * [Math]::Max(1, [Math]::Abs($number.Value))
                Assert-Near $run.Rows[$row].($number.Name) $number.Value $within $number.Name
            }
        }
    }
}

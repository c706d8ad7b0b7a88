BeforeAll {
    $WarningPreference = 'SilentlyContinue'

    # The table of EffectTests, whose expected values are from R.
    $table = '42 35 30 41', '55 41 44 50', '38 38 25 36', '61 47 40 66', '47 30 33 45', '33 31 30 29',
        '45 44 35 38', '29 30 22 31', '52 41 41 40', '60 38 20 55', '49 35 28 58', '70 52 31 61'
    $rows = foreach ($subject in 0..11) {
        0..3 | ForEach-Object {
            [pscustomobject]@{
                Subject = "S$subject"
                Group   = "$('aaaaabbbbccc'[$subject])"
                Time    = "t$_"
                X       = (-split $table[$subject])[$_]
            }
        }
    }
    $mixed = @{ Property = 'X'; Within = 'Time'; Between = 'Group'; Subject = 'Subject' }
    $svg = Join-Path $TestDrive 'boxes.svg'
}

Describe 'Test-HrvEffect' {
    It 'gives a row for each effect, in a table that is whole at 80 columns' {
        $effects = $rows | Test-HrvEffect @mixed
        $effects.Effect | Should -Be 'Group', 'Time', 'Group:Time'
        Assert-Near $effects[2].PValue 2.92009350231352e-05 1e-13
        $effects | Out-String -Width 80 | Should -Match '(?s)EffectSize.*Group:Time .* 0.661'
    }

    It 'names a subject who is left out' {
        $effects = $rows | Select-Object -Skip 1 | Test-HrvEffect @mixed -WarningVariable said
        $effects[0].N | Should -Be 11
        "$said", $effects[0].Notes | Should -BeLike '*S0 (no t0)*'
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'no factor'; Id = 'InvalidParameter'; Given = @{} }
        @{ Why = 'no subject'; Id = 'InvalidParameter'; Given = @{ Within = 'Time' } }
        @{ Why = 'an unknown factor'; Id = 'PropertyNotFound'; Given = @{ Within = 'Visit'; Subject = 'Subject' } }
        @{ Why = 'repeated subjects'; Id = 'DuplicatePartner'; Given = @{ Between = 'Group'; Subject = 'Subject' } }
    ) {
        { $rows | Test-HrvEffect X @Given -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }

    It 'has no rank test of two factors' {
        { $rows | Test-HrvEffect @mixed -Test Rank } | Should -Throw -ErrorId 'InvalidParameter,*'
    }
}

Describe 'Export-HrvPlot -ShowPValue' {
    It 'writes the p-value of each effect, and only when asked' {
        $effects = $rows | Test-HrvEffect @mixed
        $effects | Export-HrvPlot $svg -ShowPValue
        Get-Content $svg -Raw | Should -Match '(?s)Group, p = 0\.21.*Group:Time, p &lt; 0\.001'
        $effects | Export-HrvPlot $svg
        Get-Content $svg -Raw | Should -Not -Match 'p = '
    }

    It "writes Holm's p-value over each pair" {
        $pairs = $rows | Compare-Hrv X -GroupBy Time -PairBy Subject
        $pairs | Export-HrvPlot $svg -ShowPValue
        $shown = [regex]::Matches((Get-Content $svg -Raw), '>p (?:=|&lt;) ([\d.]+)<')
        $shown.Count | Should -Be 6
        $largest = $shown.ForEach({ [double]$_.Groups[1].Value }) | Sort-Object | Select-Object -Last 1
        Assert-Near $largest ($pairs.HolmPValue | Measure-Object -Maximum).Maximum 0.005
    }

    It 'is refused for other charts' {
        { New-RRSeries | Export-HrvPlot $svg -ShowPValue -ErrorAction Stop } |
            Should -Throw -ErrorId 'ChartNotAvailable,*'
    }
}

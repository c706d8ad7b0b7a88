BeforeAll {
    # The ARDI paper's Table 1, for which SciPy's paired t-test gives this p.
    $p = 0.31428618742541664
    $values = @{
        pre = 0.7222, 0.5814, 0.4651, 0.8837, 0.525, 0.3864, 0.7174, 0.825
        med = 0.8333, 0.9744, 0.7941, 0.697, 0.6571, 0.569, 0.9348, 0.444
    }
    $rows = foreach ($state in 'med', 'pre') {
        0..7 | ForEach-Object {
            [pscustomobject]@{ Name = "C$_.$state"; Subject = "C$_"; State = $state; X = $values[$state][$_] - 0.6 }
        }
    }
    $paired = @{ Property = 'X'; GroupBy = 'State'; PairBy = 'Subject'; Baseline = 'pre' }
}

Describe 'Compare-Hrv' {
    It 'subtracts the baseline' {
        $row = $rows | Compare-Hrv @paired
        Assert-Near $row.MeanDifference 0.0996875 1e-12
        Assert-Near $row.PValue $p 1e-10
    }

    It 'reads rows saved under <_>' -ForEach 'en-US', 'de-DE', 'sv-SE', 'ar-SA' {
        Use-Culture $_ { $rows | Export-Csv "$TestDrive/rows.csv" }
        Assert-Near (Import-Csv "$TestDrive/rows.csv" | Compare-Hrv @paired).PValue $p 1e-10
    }

    It 'reads results that crossed a process boundary' {
        $results = 1..6 | ForEach-Object { New-RRSeries -Seed $_ -Beats 200 -Tag @{ Group = $_ % 2 } } |
            Measure-Hrv -Include AlphaC
        $serialized = [Management.Automation.PSSerializer]::Serialize($results)
        $bags = [Management.Automation.PSSerializer]::Deserialize($serialized)
        ($bags | Compare-Hrv AlphaC -GroupBy Group).PValue |
            Should -Be ($results | Compare-Hrv AlphaC -GroupBy Group).PValue
        $bags[0].PSObject.Properties.Name | Should -Contain 'AlphaC'
    }

    It 'names a missing partner' {
        $run = $rows | Where-Object Name -NE 'C3.med' | Compare-Hrv @paired 3>&1 | Split-Stream
        $run.Warnings | Should -BeLike '*C3 (not in med)*'
        $run.Output[0].BaselineN | Should -Be 7
    }

    It 'warns that windows are not independent' {
        $windows = 1..2 | ForEach-Object { New-RRSeries -Seed $_ -Tag @{ Group = $_ } } | Split-RRSeries -Beats 200 |
            Get-AlphaC
        ($windows | Compare-Hrv AlphaC -GroupBy Group 3>&1 | Split-Stream).Warnings | Should -BeLike '*not independent*'
    }

    It 'refuses text that may have thousands separators, but not the same as numbers' {
        {
            'G,V', 'a,"1,234"', 'a,987', 'b,"2,234"', 'b,876' | ConvertFrom-Csv |
                Compare-Hrv V -GroupBy G -ErrorAction Stop
        } | Should -Throw -ErrorId 'AmbiguousInput,*'
        $numbers = @{ G = 'a'; V = 1.234 }, @{ G = 'a'; V = 987 }, @{ G = 'b'; V = 2.234 }, @{ G = 'b'; V = 876 } |
            ForEach-Object { [pscustomobject]$_ }
        Assert-Near ($numbers | Compare-Hrv V -GroupBy G).MeanDifference -55 1e-9
    }

    It 'refuses a doubled partner' {
        { $rows + $rows[2] | Compare-Hrv @paired -ErrorAction Stop } |
            Should -Throw '*C2 in med*' -ErrorId 'DuplicatePartner,*'
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'PropertyNotFound'; Arguments = @{ Property = 'Y'; GroupBy = 'State' } }
        @{ Id = 'PropertyNotFound'; Arguments = @{ Property = 'X'; GroupBy = 'Arm' } }
        @{ Id = 'NotNumeric'; Arguments = @{ Property = 'Subject'; GroupBy = 'State' } }
        @{ Id = 'InvalidParameter'; Arguments = @{ Property = 'X'; GroupBy = 'State'; Baseline = 'post' } }
    ) {
        { $rows | Compare-Hrv @Arguments -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }

    It 'refuses one group' {
        { $rows[0..7] | Compare-Hrv X -GroupBy State -ErrorAction Stop } | Should -Throw -ErrorId 'TooFewGroups,*'
    }
}

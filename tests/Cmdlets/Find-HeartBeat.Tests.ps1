Describe 'Find-HeartBeat' {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        $heart = New-RRSeries -Beats 150
        $signal = $heart | New-HrvSignal
        $file = Join-Path $TestDrive 'S07.csv'
        $signal | Export-HrvSignal $file
    }

    It 'takes a signal, a path or numbers' {
        $all = ($signal | Find-HeartBeat), (Find-HeartBeat $file), ($signal.ToArray() | Find-HeartBeat -SampleRate 250)
        $all.Beats | Should -Be 150, 150, 150
        $all | ForEach-Object { Assert-Near $_.MeanRR $heart.MeanRR 0.01 'The mean' }
    }

    It 'is not needed for a file that names its ECG' {
        $row = Import-RRSeries $file -NamePattern '(?<Subject>S\d+)' | Get-HrvTimeDomain
        Assert-Near $row.Rmssd ($heart | Get-HrvTimeDomain).Rmssd 0.1 'RMSSD'
        $row.Steps | Should -Match "found beats in the ECG 'ECG' at 250 Hz"
        $row.Subject | Should -Be 'S07'
    }

    It 'keeps the tags of a signal' {
        (Import-HrvSignal $file -Tag @{ Visit = 2 } | Get-HrvPoincare).Visit | Should -Be 2
    }

    It 'never guesses a rate' {
        { Find-HeartBeat $signal.ToArray() -ErrorAction Stop } | Should -Throw -ErrorId 'AmbiguousInput,*'
    }

    It 'gives labels that cleaning uses unless told not to' {
        $onTime = Join-Path $TestDrive 'labelled.txt'
        $rows = 1..40 | ForEach-Object { "$(800 + $_ % 3);$($_ -eq 20 ? 'V' : 'N')" }
        Set-Content $onTime (@('RR;Label') + $rows)
        (Get-RRArtifact $onTime).Index | Should -Be 19
        Get-RRArtifact $onTime -IgnoreLabels | Should -BeNullOrEmpty
    }
}

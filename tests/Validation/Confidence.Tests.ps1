BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type -Path "$PSScriptRoot/KnownProcess.cs"

    function New-Recording([string] $Process, [int] $Beats, [int[]] $Seeds) {
        foreach ($seed in $Seeds) {
            ConvertTo-RRSeries ([HrvTools.Validation.KnownProcess]::Intervals($Process, $Beats, $seed))
        }
    }
}

Describe 'Confidence intervals' {
    It 'cover the truth 90% of the time or more on four processes, and 98% or less on three: <Beats> beats' -ForEach @(
        @{ Beats = 365; Pattern = '*'; Required = 'HolderWidth'; Groups = @{ Exclude = 'Ardi' } }
        @{ Beats = 1000; Pattern = 'Ardi'; Required = 'Ardi'; Groups = @{ Include = 'Ardi' } }
    ) {
        # Short segments give ARDI its ten in less time.
        $PSDefaultParameterValues = @{
            '*-Hrv*:Setting' = @{
                Ardi         = @{ SegmentLength = 100 }
                Nonlinearity = @{ Surrogates = 1; SignificanceLevel = 0.5 }
            }
        }
        $all = [HrvTools.Commands.IndexCompleter]::new().CompleteArgument('', '', '', $null, $null).CompletionText
        $sample = New-Recording autoregressive $Beats 1
        $indices = @(($sample | Get-HrvConfidence ($all -like $Pattern) | Where-Object Method).Index)
        $indices | Should -Contain $Required
        $coverage = @{}
        foreach ($process in [HrvTools.Validation.KnownProcess]::Names) {
            # An index's truth is its mean over other recordings of the same length.
            $others = New-Recording $process $Beats (1001..2000) | Measure-Hrv @Groups
            $rows = New-Recording $process $Beats (1..250) | Get-HrvConfidence $indices | Where-Object Method
            foreach ($group in $rows | Group-Object Index) {
                $truth = ($others | Measure-Object $group.Name -Average).Average
                $held = $group.Group.Where({ $_.Low -le $truth -and $truth -le $_.High }).Count
                $group.Count | Should -BeGreaterThan 200
                $coverage[$group.Name] += @(100 * $held / $group.Count)
            }
        }

        $indices | ForEach-Object { Write-Figure ("$_`: {0:F1}%, {1:F1}%, {2:F1}%, {3:F1}%" -f $coverage[$_]) }
        $indices.Where({ $coverage[$_] -lt 90 -or @($coverage[$_] -le 98).Count -lt 3 }) | Should -BeNullOrEmpty
    }
}

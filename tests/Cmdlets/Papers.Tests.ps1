# Expected figures are from R 4.2.2: cor.test, t.test, quantile, and pt with a noncentrality.
BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $made = 1..15 | ForEach-Object {
        $x = [Math]::Sin($_ * $_)
        [pscustomobject]@{ Who = "p$_"; X = $x; Y = [Math]::Round($x + [Math]::Cos($_ * $_ * $_), 1) }
    }
    $events = 'Rest', 'Task' | ForEach-Object { @{ Event = $_; Start = $_ -eq 'Rest' ? 0 : 150; Duration = 140 } }
    $series = 1..8 | ForEach-Object {
        $tags = [ordered]@{ Subject = "S$_"; Group = $_ % 2 ? 'a' : 'b'; Age = 20 + 3 * $_ }
        New-RRSeries -Beats 400 -Seed $_ -Name "s$_" -Tag $tags -Ectopic ($_ -eq 8 ? 30 : 0)
    }
    $study = $series | Repair-RRSeries | Split-RRSeries -Event $events | Get-HrvTimeDomain
    $sound = $study | Where-Object Subject -NE S8
    $rest = $sound | Where-Object Event -EQ Rest
    function Copy-Saved { $rows = @($input); Use-Culture de-DE { $rows | ConvertTo-Csv | ConvertFrom-Csv } }
}

Describe 'A test of <Form>' -ForEach @(
    @{ Form = 'results'; As = { $input } }
    @{ Form = 'a CSV'; As = { $input | Copy-Saved } }
) {
    It 'has no note on sound rows' {
        $rows = $sound | & $As
        $tests = @(
            $rows | Compare-Hrv Rmssd -GroupBy Event -PairBy Subject
            $rows | Compare-Hrv Rmssd -GroupBy Group -By Event
            $rows | Test-HrvEffect Rmssd -Within Event -Between Group -Subject Subject
            $rows | Test-HrvCorrelation Rmssd -With Age -By Event
            $rows | Get-HrvSummary Rmssd -GroupBy Group, Event
        )
        $tests | Should -HaveCount 12
        $tests.Notes -join '' | Should -BeNullOrEmpty
    }

    It 'notes rows of one subject, or of one recording' {
        ($sound | & $As | Test-HrvEffect Rmssd -Between Group).Notes | Should -Match 'Subject S1.*not independent'
        ($sound | & $As | Test-HrvCorrelation Rmssd -With Age).Notes | Should -Match 'not independent'
        $surrogates = $series[0..3] | New-RRSurrogate -Count 3 | Get-AlphaC
        ($surrogates | & $As | Select-Object * -ExcludeProperty Subject | Compare-Hrv AlphaC -GroupBy Group).Notes |
            Should -Match 's1.*not independent'
    }

    It 'notes the same subjects in both groups' {
        ($sound | & $As | Compare-Hrv Rmssd -GroupBy Event).Notes | Should -Match '-PairBy Subject'
    }

    It 'notes other settings and other steps, but not scales that follow the length' {
        $rows = @($series[0, 2] | Get-Mfdfa -MinScale 10 -MaxScale 30) + @($series[1, 3] | Get-Mfdfa)
        ($rows | & $As | Compare-Hrv H2 -GroupBy Group).Notes | Should -Match 'MinScale \(10, 16\)'
        $rows = @($series[0, 2] | Convert-RRSeries -Difference) + $series[1, 3] | Get-AlphaC
        ($rows | & $As | Compare-Hrv AlphaC -GroupBy Group).Notes | Should -Match 'Only some.*differences'
        $rows = 0..6 | ForEach-Object { $series[$_] | Select-RRSeries -First (340 + 8 * $_) } | Get-Mfdfa
        ($rows | & $As | Compare-Hrv H2 -GroupBy Group).Notes | Should -Not -Match 'Scale'
    }

    It 'notes poor rows' {
        ($study | & $As | Compare-Hrv Rmssd -GroupBy Event -PairBy Subject).Notes |
            Should -Match '2 of 16 rows are of poor quality.*s8 Rest'
    }

    It 'notes an amount that is used as a factor' {
        ($rest | & $As | Test-HrvEffect Rmssd -Between Age).Notes | Should -Match 'Age is a number'
    }
}

Describe 'A comparison' {
    It 'notes groups of <Beats> and 100 beats: <IsNoted>' -ForEach @(
        @{ Beats = 300; IsNoted = $true }
        @{ Beats = 150; IsNoted = $false }
    ) {
        $rows = 1..8 | ForEach-Object {
            New-RRSeries -Beats (100, $Beats)[$_ % 2] -Seed $_ -Name "s$_" -Tag @{ G = $_ % 2 }
        } | Get-HrvTimeDomain
        ($rows | Compare-Hrv Sdnn, Rmssd -GroupBy G).ForEach({ $_.Notes -like '*twice*' }) | Should -Be $IsNoted, $false
    }

    It 'repeats the warnings on its own index, and on no other, also of saved or merged rows' {
        $rows = 1..4 | ForEach-Object {
            New-RRSeries -Seed $_ -Name "s$_" -Tag @{ G = $_ % 2 } -BreathingRate 5 -BreathingAmplitude 90
        } | Measure-Hrv -Include TimeDomain, Spectrum
        foreach ($form in $rows, ($rows | Copy-Saved), ($rows | Merge-HrvResult)) {
            $ratio, $rmssd = $form | Compare-Hrv LfHf, Rmssd -GroupBy G
            $ratio.Notes | Should -Match 'in 4 of 4 rows.*LfHf misleads'
            $rmssd.Notes | Should -BeNullOrEmpty
        }
    }

    It 'gives the interval of <Measure>' -ForEach @(
        @{ Measure = 'CohenDz'; Options = @{ PairBy = 'Who' }; Low = 1.148540135; High = 2.973847356 }
        @{ Measure = 'HedgesG'; Options = @{}; Low = 0.02374733326; High = 1.47071576093 }
    ) {
        $rows = 0..14 | ForEach-Object {
            [pscustomobject]@{ Who = $_; G = 'a'; Y = $made[$_].Y }
            [pscustomobject]@{ Who = $_; G = 'b'; Y = $made[$_].Y + 0.7 + 0.5 * [Math]::Sin($_ + 1) }
        }
        $row = $rows | Compare-Hrv Y -GroupBy G @Options
        $row.EffectSizeMeasure | Should -Be $Measure
        Assert-Near $row.EffectSizeLow $Low 1e-7
        Assert-Near $row.EffectSizeHigh $High 1e-7
    }
}

Describe 'Select-HrvResult' {
    It 'compares saved numbers as numbers, and keeps a row on the limit' {
        $rows = 100, 90, 89.999, 9.5 | ForEach-Object { [pscustomobject]@{ Name = "r$_"; UsablePercent = [double]$_ } }
        ($rows | Copy-Saved | Select-HrvResult -MinUsable 90).Name | Should -Be 'r100', 'r90'
    }

    It 'writes which rows went and why, and leaves its input alone' {
        $kept = $study | Select-HrvResult -MaxCorrected 5 -Quality Fair -ExcludedPath "$TestDrive/gone.csv" -wv told
        $told | Should -BeNullOrEmpty
        $kept.Rmssd | Should -Be $sound.Rmssd
        $kept[0].PSObject.Properties.Name | Should -Be $study[0].PSObject.Properties.Name
        $kept[0].Steps | Should -BeLike '*; kept 14 of 16 rows (at most 5% corrected and of Fair quality or better)'
        $study[0].Steps | Should -Not -Match kept
        $gone = Import-Csv "$TestDrive/gone.csv"
        $gone.ForEach({ "$($_.Name) $($_.Event)" }) | Should -Be 's8 Rest', 's8 Task'
        $gone.Reason | Should -Match '^CorrectedPercent [\d.]+ is above 5; Quality is Poor$'
    }

    It 'names them in a warning where there is no file' {
        $null = $study | Copy-Saved | Select-HrvResult -Quality Good -WarningVariable told
        $told | Should -BeLike '2 of 16 rows were left out: s8 Rest (Quality is Poor)*'
    }

    It 'knows the duration of any result, and refuses saved rows that lack it' {
        $rows = $series[0] | Split-RRSeries -Event $events[0], @{ Event = 'x'; Start = 9; Duration = 99 } | Get-AlphaC
        ($rows | Select-HrvResult -MinDuration 00:02:00).Event | Should -Be Rest
        { $rows | Copy-Saved | Select-HrvResult -MinDuration 120 } | Should -Throw -ErrorId 'PropertyNotFound,*'
    }

    It 'keeps a formula text, and spares a file of another kind' {
        $row = [pscustomobject]@{ Name = '=1+1'; UsablePercent = 5; Change = -1.5 }
        1..2 | ForEach-Object { $row | Select-HrvResult -MinUsable 90 -ExcludedPath "$TestDrive/text.csv" }
        $gone = Import-Csv "$TestDrive/text.csv"
        $gone.Name, $gone.Change | Should -Be "'=1+1", '-1.5'
        Set-Content "$TestDrive/mine.csv" 'Subject,Age'
        { $row | Select-HrvResult -MinUsable 90 -ExcludedPath "$TestDrive/mine.csv" } |
            Should -Throw -ErrorId 'InvalidParameter,*'
    }
}

Describe 'Get-HrvSummary' {
    It 'equals R' {
        $row = $made | Copy-Saved | Get-HrvSummary Y
        $expected = @{ N = 15; Mean = -0.02; Sd = 1.0008567758; Median = 0.1; Q1 = -0.6; Q3 = 0.6
            ConfidenceLow = -0.5742560082; ConfidenceHigh = 0.5342560082 }
        $expected.Keys | ForEach-Object { Assert-Near $row.$_ $expected[$_] 1e-9 $_ }
    }

    It "leads with the groups' columns, in one order" {
        $rows = $sound | Select-Object -Skip 1 | Get-HrvSummary Rmssd -GroupBy Group, Event
        $rows[0].PSObject.Properties.Name[0..3] | Should -Be Group, Event, Property, N
        $rows.ForEach({ "$($_.Group) $($_.Event) $($_.N)" }) | Should -Be 'a Task 4', 'a Rest 3', 'b Task 3', 'b Rest 3'
    }
}

Describe 'Merge-HrvResult' {
    BeforeAll { $windows = $series[0, 7] | Repair-RRSeries | Split-RRSeries -Beats 100 | Get-HrvTimeDomain }

    It 'averages numbers, and keeps the columns, what is shared and the worst quality' {
        foreach ($rows in $windows, ($windows | Copy-Saved)) {
            $first, $last = $rows | Merge-HrvResult -By Subject
            $first.PSObject.Properties.Name | Should -Be $windows[0].PSObject.Properties.Name
            Assert-Near $first.Rmssd ($windows[0..3].Rmssd | Measure-Object -Average).Average 1e-9
            "$($first.Name)|$($first.Age)|$($first.Window)|$($last.Quality)" | Should -Be 's1|23||Poor'
            $first.Steps | Should -BeLike '*window of 100 beats; mean of 4 rows'
            $last.Notes | Should -Match 'corrected'
        }
    }

    It 'gives the median' {
        $sorted = $windows[0..2].Sdnn | Sort-Object
        ($windows[0..2] | Merge-HrvResult -Statistic Median).Sdnn | Should -Be $sorted[1]
    }

    It 'says when it averages other settings or steps' {
        $rows = 20, 50 | ForEach-Object { $series[0] | Get-HrvTimeDomain -PnnThreshold $_ }
        ($rows | Merge-HrvResult).Notes | Should -Match 'differ in: PnnThreshold'
        ($series[0], ($series[0] | Convert-RRSeries -Difference) | Get-AlphaC | Merge-HrvResult).Notes |
            Should -Match 'only some went through: differences'
    }
}

Describe 'Test-HrvCorrelation' {
    It 'equals R, with ties' {
        $pearson, $spearman = 'Pearson', 'Spearman' | ForEach-Object { $made | Test-HrvCorrelation Y -With X -Test $_ }
        $found = $pearson.Correlation, $pearson.PValue, $pearson.ConfidenceLow, $pearson.ConfidenceHigh,
            $spearman.Correlation, $spearman.PValue
        $expected = 0.726905743937, 0.002139464506, 0.341987806345, 0.90294270057, 0.788535531006, 0.00047731622
        0..5 | ForEach-Object { Assert-Near $found[$_] $expected[$_] 1e-9 }
    }

    It 'gives null for a constant, and names a row that lacks a value' {
        ($made | Select-Object Y, @{ n = 'X'; e = { 0.1 } } | Test-HrvCorrelation Y X).Correlation | Should -BeNull
        $row = $made + [pscustomobject]@{ Name = 'late'; X = 1; Y = $null } | Test-HrvCorrelation Y X
        $row.N, ($row.Notes -match 'late') | Should -Be 15, $true
    }
}

Describe 'Test-HrvEffect -Test Mixed' {
    It 'keeps a subject who lacks a cell, and is the paired t-test where none does' {
        $design = @{ Within = 'Event'; Subject = 'Subject'; Test = 'Mixed' }
        ($sound | Select-Object -Skip 1 | Test-HrvEffect MeanHR @design).N | Should -Be 7
        $rows = 0..14 | ForEach-Object {
            [pscustomobject]@{ Subject = $_; Event = 'a'; Y = $made[$_].X }
            [pscustomobject]@{ Subject = $_; Event = 'b'; Y = $made[$_].Y }
        }
        $paired = $rows | Compare-Hrv Y -GroupBy Event -PairBy Subject
        Assert-Near ($rows | Test-HrvEffect Y @design).PValue $paired.PValue 1e-8
        Assert-Near ($rows | Test-HrvEffect Y @design -PostHoc).ConfidenceLow $paired.ConfidenceLow 1e-8
    }

    It 'notes subjects who differ in their response to one of two factors, and no others' {
        foreach ($spread in 0, 3) {
            $rows = 0..95 | ForEach-Object {
                $who, $state = [Math]::Floor($_ / 12), ($_ % 2)
                $y = $who + $spread * $state * $made[$who].X + [Math]::Sin($_ * $_ * $_)
                [pscustomobject]@{ Subject = $who; State = $state; Minute = [Math]::Floor($_ / 2) % 6; Y = $y }
            }
            $notes = ($rows | Select-Object -Skip 1 |
                    Test-HrvEffect Y -Within State, Minute -Subject Subject -Test Mixed)[0].Notes
            $notes | Should -Match ($spread ? '^Subjects differ in their response to State' : '^$')
            $notes | Should -Not -Match Minute
        }
    }

    It 'takes None as a level and NA as no value, and notes a group called NA' {
        $rows = 0..14 | ForEach-Object {
            [pscustomobject]@{ Y = $made[$_].Y; Drug = ('None', 'beta', 'NA')[$_ % 3]; Dose = $_ ? $_ : 'none' }
        }
        ($rows | Test-HrvEffect Y -Covariate Drug -Test Mixed).N | Should -Be 10
        ($rows | Test-HrvEffect Y -Covariate Dose -Test Mixed).N | Should -Be 14
        ($rows | Test-HrvEffect Y -Between Drug).Notes | Should -BeLike '*taken as groups*value: NA.'
        ($rows | Compare-Hrv Y -GroupBy Drug)[0].Notes | Should -BeLike '*taken as groups*value: NA.'
    }

    It 'takes two factors within subjects' {
        $rows = $series[0..6] | Split-RRSeries -Event $events | Split-RRSeries -Beats 60 | Get-HrvTimeDomain
        ($rows | Test-HrvEffect Rmssd -Within Event, Window -Subject Subject -Covariate Age -Test Mixed).Effect |
            Should -Be Event, Window, Age, Event:Window
        { $rows | Test-HrvEffect Rmssd -Within Event, Window -Subject Subject } |
            Should -Throw -ErrorId 'InvalidParameter,*'
    }
}

Describe 'Get-HrvMethodText' {
    It 'tells the history of results, and the same of their CSV' {
        $rows = $series[0, 1, 7] | New-HrvSignal -SampleRate 250 | Find-HeartBeat | Repair-RRSeries |
            Split-RRSeries -Event $events |
            Measure-Hrv -Include Spectrum, AlphaC -Setting @{ Spectrum = @{ HfBand = 0.15, 0.5 } } |
            Select-HrvResult -MaxCorrected 5
        $text = $rows | Get-HrvMethodText
        "HrvTools $((Get-Module HrvTools)[0].Version)", '4 results from 2 subjects', 'ECG, sampled at 250 Hz',
        "events 'Rest' and 'Task'", 'at most 5% corrected, which 4 of 6 were', 'HF band 0.15 to 0.5 Hz', 'Task Force' |
            ForEach-Object { $text | Should -BeLike "*$_*" }
        $rows | Copy-Saved | Get-HrvMethodText | Should -BeExactly $text
    }

    It 'states nothing that the rows do not show' {
        $series[0] | Get-AlphaC | Get-HrvMethodText | Should -Not -Match 'ECG|Artefacts|kept|Task Force|indow'
        $series[0], ($series[1] | Repair-RRSeries) | Get-AlphaC | Get-HrvMethodText |
            Should -BeLike '*corrected (for 1 of the 2 results)*'
    }

    It 'tells a repeated step once for each turn' {
        $study | Select-HrvResult -MaxCorrected 5 | Select-HrvResult -MinUsable 90 | Get-HrvMethodText |
            Should -BeLike '*5% corrected, which 14 of 16 were. *90% usable, which 14 of 14 were.*'
        $series[0] | Split-RRSeries -Beats 200 | Split-RRSeries -Beats 50 | Get-HrvTimeDomain | Get-HrvMethodText |
            Should -BeLike '*windows of 200 beats. *windows of 50 beats.*'
    }

    It 'does not take a median of zero for no correction' {
        $text = $study | Merge-HrvResult -By Event -Statistic Median | Get-HrvMethodText
        $text | Should -BeLike '*by their median, 8 at a time.*merged share corrected or removed was 0%*'
        $text | Should -Not -Match 'None had'
    }

    It 'counts no summary as a result, and refuses what was not measured' {
        $summary = $sound | Get-HrvSummary Rmssd
        $sound + $summary | Get-HrvMethodText | Should -BeExactly ($sound | Get-HrvMethodText)
        { $summary | Get-HrvMethodText } | Should -Throw -ErrorId 'PropertyNotFound,*'
        { $series | Get-HrvMethodText } | Should -Throw -ErrorId 'InvalidParameter,*'
    }
}

Describe 'The report of a study' {
    It 'opens with the exclusions, the table, the tests and the methods' {
        $kept = $study | Select-HrvResult -MaxCorrected 5
        $kept + ($kept | Test-HrvEffect Rmssd -Within Event -Subject Subject -Test Mixed) |
            Export-HrvReport "$TestDrive/study.html" -Include TimeDomain -GroupBy Event
        $page = Get-Content "$TestDrive/study.html" -Raw
        [regex]::Matches($page, '<h2>(.*?)<').ForEach({ $_.Groups[1].Value })[0..5] |
            Should -Be Exclusions, 'Descriptive statistics', 'Group comparison', Effects, Methods, Recordings
        $page | Should -Match '(?s)kept 14 of 16.*s8 Rest.*Descriptive.*give -PairBy Subject.*>Methods'
        [regex]::Matches($page, 'href="#recordings"') | Should -HaveCount 14
    }

    It "shows a piped summary's notes, and the factor of each contrast" {
        $contrast = $sound | Test-HrvEffect Rmssd -Within Event -Subject Subject -Test Mixed -PostHoc
        ($sound | Get-HrvSummary Rmssd), $contrast | Export-HrvReport "$TestDrive/piped.html"
        Get-Content "$TestDrive/piped.html" -Raw |
            Should -Match '(?s)Descriptive.*not independent.*Contrasts.*>Event</td>\s*<td[^>]*>Task'
    }

    It 'takes saved rows' {
        $sound | Copy-Saved | Export-HrvReport "$TestDrive/saved.html" -GroupBy Event -PairBy Subject
        $p = ($sound | Compare-Hrv Rmssd -GroupBy Event -PairBy Subject).PValue
        Get-Content "$TestDrive/saved.html" -Raw |
            Should -BeLike "*RMSSD*data-value=`"$($p.ToString('R', [cultureinfo]''))*"
    }
}

Describe 'A figure' {
    BeforeAll { $summary = $sound | Get-HrvSummary Rmssd -GroupBy Group, Event }

    It 'is a PNG of the size and resolution asked for, which replaces only its own kind' {
        1..2 | ForEach-Object { $summary | Export-HrvPlot "$TestDrive/a.png" -Width 384 -Height 288 -Dpi 254 }
        $bytes = [IO.File]::ReadAllBytes("$TestDrive/a.png")
        $density = [Text.Encoding]::Latin1.GetString($bytes).IndexOf('pHYs', [StringComparison]::Ordinal) + 4
        16, 20, $density | ForEach-Object { 256 * $bytes[$_ + 2] + $bytes[$_ + 3] } | Should -Be 1016, 762, 10000
        [IO.File]::WriteAllBytes("$TestDrive/photo.png", $bytes[0..32])
        { $summary | Export-HrvPlot "$TestDrive/photo.png" } | Should -Throw -ErrorId 'InvalidParameter,*'
    }

    It 'is a PDF of that size in points, and warns of characters that its font lacks' {
        $title = "$([char]0x3B1) $([char]0x5FC3)"
        $summary | Export-HrvPlot "$TestDrive/a.pdf" -Width 384 -Height 288 -Title $title -WarningVariable told
        Get-Content "$TestDrive/a.pdf" -Raw | Should -Match '(?s)^%PDF.*FontFile2.*MediaBox \[0 0 288 216\]'
        $told | Should -BeLike "*cannot: $([char]0x5FC3)."
    }

    It 'is refused where it would be absurdly large, or -Dpi means nothing' {
        { $summary | Export-HrvPlot "$TestDrive/b.png" -Width 9000 -Dpi 2400 -ErrorAction Stop } |
            Should -Throw -ErrorId 'LimitExceeded,*'
        { $summary | Export-HrvPlot "$TestDrive/b.svg" -Dpi 300 } | Should -Throw -ErrorId 'InvalidParameter,*'
    }

    It 'of <Name> names what it shows' -ForEach @(
        @{ Name = 'a summary'; Text = 'RMSSD: means with 95%.*Rest'; Rows = { $summary } }
        @{ Name = 'a correlation'; Text = 'r = 0\.73 \(0\.34 to 0\.90\)'; Rows = { $made | Test-HrvCorrelation Y X } }
        @{ Name = 'a mixed model'; Text = 'marginal means.*Task'
            Rows = { $sound | Test-HrvEffect Rmssd -Within Event -Subject Subject -Test Mixed } }
    ) {
        & $Rows | Export-HrvPlot "$TestDrive/c.svg"
        ([xml](Get-Content "$TestDrive/c.svg" -Raw)).svg.InnerText | Should -Match "(?s)$Text"
    }
}

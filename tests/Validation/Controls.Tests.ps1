BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type @'
using System;
using System.Linq;
public static class Made
{
    static double Gauss(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    // A wave whose frequency wanders by a tenth.
    public static double[] WithWave(double[] x, double perBeat, double deviation, int seed)
    {
        var random = new Random(seed);
        double phase = Math.Tau * random.NextDouble(), drift = 0;
        return Array.ConvertAll(x, value =>
        {
            drift = 0.98 * drift + 0.02 * Gauss(random);
            return value + Math.Sqrt(2) * deviation * Math.Sin(phase += Math.Tau * perBeat * (1 + drift));
        });
    }

    // A linear breathing peak at 0.22 cycles a beat, with an SD of 28 ms.
    public static double[] WithResonance(double[] x, int seed)
    {
        var random = new Random(seed);
        double last = 0, older = 0;
        double Next() => ((last, older) = (0.356 * last - 0.9025 * older + 11.8 * Gauss(random), last)).Item1;
        for (int i = 0; i < 100; i++) Next();
        return Array.ConvertAll(x, value => value + Next());
    }

    // Lognormal, with a log-SD of 0.5.
    public static double[] Skewed(double[] x)
    {
        double mean = x.Average(), deviation = Math.Sqrt(x.Average(value => Math.Pow(value - mean, 2)));
        return Array.ConvertAll(x, value => 600 + 100 * Math.Exp(0.5 * (value - mean) / deviation));
    }

    public static double[] OnTicks(double[] x) => Array.ConvertAll(x, value => Math.Round(value / 7.8125) * 7.8125);

    // On ticks of 1/128 s, and so faint that the ticks are some share of its usual step.
    public static double[] Faint(double[] x, double tickShare)
    {
        double squares = 0;
        for (int i = 1; i < x.Length; i++) squares += Math.Pow(x[i] - x[i - 1], 2);
        double gain = 7.8125 / tickShare / Math.Sqrt(squares / x.Length);
        return OnTicks(Array.ConvertAll(x, value => 5000 + gain * (value - x[0])));
    }

    // Noise whose size follows a lognormal cascade, with a log-SD of 0.2 a level.
    public static double[] Cascade(int length, int seed)
    {
        var random = new Random(seed);
        var logs = new double[2048];
        for (int size = 1024; size >= 1; size /= 2)
            for (int start = 0; start < logs.Length; start += size)
            {
                double step = 0.2 * Gauss(random);
                for (int i = start; i < start + size; i++) logs[i] += step;
            }
        return Array.ConvertAll(logs[..length], log => 800 + 15 * Math.Exp(log) * Gauss(random));
    }
}
'@
    function New-Linear([double] $Order, [int] $Beats, [int] $Count, [scriptblock] $Change) {
        foreach ($seed in 1..$Count) {
            $series = New-RRSeries Arfima $Beats -D $Order -Seed $seed
            if ($Change) { ConvertTo-RRSeries (& $Change $series.ToArray() $seed) } else { $series }
        }
    }

    function Get-Percent([object[]] $Rows, [scriptblock] $Condition) {
        [Math]::Round(100 * $Rows.Where($Condition).Count / $Rows.Count, 1)
    }
}

Describe 'The DVV test on linear series of order <Order>' -ForEach @(
    @{ Order = 0; Most = 7 }, @{ Order = 0.5; Most = 7 }, @{ Order = 1; Most = 7 }, @{ Order = 1.3; Most = 11 }
) {
    It 'rejects at most <Most>%, and at most 15% with a peak, at 300 beats, or with ticks and no warning' {
        $plain, $peaked, $short, $ticked = @(
            , (New-Linear $Order 1000 300)
            , (New-Linear $Order 1000 100 { [Made]::WithResonance($args[0], $args[1]) })
            , (New-Linear $Order 300 300)
            , (New-Linear $Order 1000 100 { [Made]::OnTicks($args[0]) })
        ) | ForEach-Object { , ($_ | Test-Nonlinearity) }
        $percents = $plain, $peaked, $short, $ticked | ForEach-Object { Get-Percent $_ { $_.IsNonlinear } }
        $unwarned = Get-Percent $ticked { $_.IsNonlinear -and $_.GetNotes().Id -notcontains 'Ties' }
        Write-Figure "| $Order | $($percents -join ' | ') | $unwarned |"
        $percents[0] | Should -BeLessOrEqual $Most
        $percents[1], $percents[2], $unwarned | ForEach-Object { $_ | Should -BeLessOrEqual 15 }
    }
}

Describe 'A long linear series on ticks' {
    It 'is seldom called nonlinear, where a quarter of its steps are ties' {
        $rows = New-Linear 0.5 10000 40 { [Made]::Faint($args[0], 0.65) } | Test-Nonlinearity
        $percent = Get-Percent $rows { $_.IsNonlinear }
        Write-Figure "DVV's false alarms at 10,000 beats on ticks: $percent%"
        $percent | Should -BeLessOrEqual 15
        $rows.GetNotes().Id | Should -Not -Contain 'Ties'
    }

    It 'seldom stands out by an index that ties disturb, at the order <_>' -ForEach 0.5, 0.9 {
        $rows = New-Linear $_ 5000 30 { [Made]::Faint($args[0], 0.65) } |
            Test-HrvSurrogate SampEn, Pip, PortaIndex -Surrogates 39
        $percents = $rows | Group-Object Index | ForEach-Object { Get-Percent $_.Group { $_.PValue -le 0.05 } }
        Write-Figure "False alarms of Pip, PortaIndex and SampEn on ticks: $($percents -join ', ')%"
        $percents | ForEach-Object { $_ | Should -BeLessOrEqual 15 }
    }

    It 'has a note where most of its steps are ties' {
        $rows = New-Linear 0.5 1000 10 { [Made]::Faint($args[0], 3) } | Test-Nonlinearity
        $rows.Notes | Should -BeLike 'Most successive intervals are equal*'
    }
}

Describe 'A long linear series that is skewed' {
    It 'seldom stands out from the quick surrogates' {
        $series = New-Linear 0.5 4000 40 { [Made]::Skewed($args[0]) }
        $dvv = Get-Percent ($series | Test-Nonlinearity) { $_.IsNonlinear }
        $entropy = Get-Percent ($series | Test-HrvSurrogate SampEn -Surrogates 39) { $_.PValue -le 0.05 }
        Write-Figure "False alarms of DVV and SampEn on skewed series: $dvv, $entropy%"
        $dvv, $entropy | ForEach-Object { $_ | Should -BeLessOrEqual 15 }
    }
}

Describe 'The surrogate test' {
    It 'calls at most 7% of monofractals wide, and at least 65% of cascades' {
        $cascades = 1..100 | ForEach-Object { ConvertTo-RRSeries ([Made]::Cascade(2000, $_)) }
        $percents = (New-Linear 0 2000 150), (New-Linear 0.5 2000 150), $cascades | ForEach-Object {
            Get-Percent ($_ | Test-HrvSurrogate HolderWidth -Surrogates 19 -Alternative Greater) { $_.PValue -le 0.05 }
        }
        Write-Figure "Wider than surrogates, of order 0, order 0.5 and cascades: $($percents -join ', ')%"
        $percents[0..1] | ForEach-Object { $_ | Should -BeLessOrEqual 7 }
        $percents[2] | Should -BeGreaterOrEqual 65
    }

    It 'keeps its level on smooth series for indices that count turns and patterns' {
        $rows = New-Linear 1.2 500 100 | Test-HrvSurrogate SampEn, Pip, PortaIndex -Surrogates 39
        $percents = $rows | Group-Object Index | ForEach-Object { Get-Percent $_.Group { $_.PValue -le 0.05 } }
        Write-Figure "False alarms of Pip, PortaIndex and SampEn: $($percents -join ', ')%"
        $percents | ForEach-Object { $_ | Should -BeLessOrEqual 10 }
    }
}

Describe "MFDFA's notes" {
    It 'fire on at most 5% of monofractals of <_>' -ForEach 128, 340, 1000, 5000 {
        $beats = $_
        $percents = -0.3, 0, 0.5, 1, 1.3 | ForEach-Object {
            Get-Percent (New-Linear $_ $beats 200 | Get-Mfdfa) { $_.GetNotes().Index -contains 'HolderWidth' -or
                $_.GetNotes().Id -contains 'PoorFit' }
        }
        Write-Figure "Notes at $beats beats: $($percents -join ', ')%"
        $percents | ForEach-Object { $_ | Should -BeLessOrEqual 5 }
    }
}

Describe 'The fractal background' {
    It 'of order <Order> is found under a wave of <Size> SD at <PerBeat> cycles a beat' -ForEach @(
        @{ Order = 0; PerBeat = 0.06; Size = 0 }, @{ Order = 0.5; PerBeat = 0.06; Size = 0 }
        @{ Order = 1.3; PerBeat = 0.06; Size = 0 }, @{ Order = 0.5; PerBeat = 0.06; Size = 1 }
        @{ Order = 0.5; PerBeat = 0.06; Size = 2 }, @{ Order = 0.5; PerBeat = 0.25; Size = 1 }
    ) {
        $rows = New-Linear $Order 1000 300 {
            $deviation = ($args[0] | Measure-Object -StandardDeviation).StandardDeviation
            [Made]::WithWave($args[0], $PerBeat, $Size * $deviation, $args[1])
        } | Measure-Hrv -Include AlphaC, Fractal
        $means = ($rows | Measure-Object AlphaC, FractalOrder, OscillationPercent -Average).Average
        $covered = Get-Percent $rows { [Math]::Abs($_.FractalOrder - $Order) -le 1.96 * $_.FractalOrderStandardError }
        Write-Figure ("| $Order | $Size SD at $PerBeat | {0:F2} | {1:F2} | {2:F0} | $covered |" -f $means)
        Assert-Near $means[1] $Order 0.05
        $covered | Should -BeGreaterOrEqual 90
    }

    It 'of order <Order> is covered under <Name>, whose skirts could pass for it' -ForEach @(
        @{ Order = 1; Name = '40 ms at 0.25'; Change = { [Made]::WithWave($args[0], 0.25, 40, $args[1]) } }
        @{ Order = 1.3; Name = '40 ms at 0.06'; Change = { [Made]::WithWave($args[0], 0.06, 40, $args[1]) } }
        @{ Order = 1.3; Name = '40 ms at 0.25'; Change = { [Made]::WithWave($args[0], 0.25, 40, $args[1]) } }
        @{ Order = 0.7; Name = 'a resonance'; Change = { [Made]::WithResonance($args[0], $args[1]) } }
        @{ Order = 1; Name = 'a resonance'; Change = { [Made]::WithResonance($args[0], $args[1]) } }
    ) {
        $rows = New-Linear $Order 1000 300 $Change | Get-HrvFractal
        $means = ($rows | Measure-Object FractalOrder, FractalOrderStandardError -Average).Average
        $covered = Get-Percent $rows { [Math]::Abs($_.FractalOrder - $Order) -le 1.96 * $_.FractalOrderStandardError }
        Write-Figure ("| $Order | $Name | {0:F2} | {1:F2} | $covered |" -f $means)
        $covered | Should -BeGreaterOrEqual 90
    }
}

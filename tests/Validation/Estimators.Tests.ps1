BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Add-Type @'
using System;
public static class Reference
{
    // The log periodogram at every Fourier frequency, by the plain sums.
    public static double[] LogPeriodogram(double[] x)
    {
        int n = x.Length;
        double[] cos = new double[n], sin = new double[n], logs = new double[n / 2];
        for (int i = 0; i < n; i++) { cos[i] = Math.Cos(2 * Math.PI * i / n); sin[i] = Math.Sin(2 * Math.PI * i / n); }
        for (int k = 1; k <= n / 2; k++)
        {
            double re = 0, im = 0;
            for (int j = 0; j < n; j++) { re += x[j] * cos[j * k % n]; im += x[j] * sin[j * k % n]; }
            logs[k - 1] = Math.Log(re * re + im * im);
        }
        return logs;
    }

    public static double[] Autoregress(double[] noise, double first, double second, int settle)
    {
        for (int i = 2; i < noise.Length; i++) noise[i] += first * noise[i - 1] + second * noise[i - 2];
        return noise[settle..];
    }
}
'@
}

Describe 'On 100 exact fGn series of 1,000 samples' {
    It 'the three estimators meet the baseline at H = <Hurst>' -ForEach @(
        @{ Hurst = 0.1; Means = -0.084, 0.121, -0.033; Deviations = 0.032, 0.015, 0.030; Misfit = 0.030 }
        @{ Hurst = 0.3; Means = 0.234, 0.308, 0.263; Deviations = 0.024, 0.030, 0.028; Misfit = 0.013 }
        @{ Hurst = 0.5; Means = 0.495, 0.504, 0.503; Deviations = 0.024, 0.042, 0.029; Misfit = 0.010 }
        @{ Hurst = 0.7; Means = 0.739, 0.685, 0.723; Deviations = 0.027, 0.056, 0.028; Misfit = 0.017 }
        @{ Hurst = 0.9; Means = 0.977, 0.901, 0.941; Deviations = 0.025, 0.068, 0.032; Misfit = 0.026 }
    ) {
        $series = 1..100 | ForEach-Object { New-RRSeries Fgn 1000 -Hurst $Hurst -Seed $_ -Raw }
        $alphaC, $frequencies = ($series | Get-AlphaC), (1..500 | ForEach-Object { [Math]::Log($_) })
        $estimates = $alphaC.Hurst, ($series | Get-Mfdfa -MinScale 10).H2,
            ($series | ForEach-Object {
                (1 - (Get-Slope $frequencies ([Reference]::LogPeriodogram($_.ToArray())))) / 2
            })
        $ours = $estimates | ForEach-Object { $_ | Measure-Object -Average -StandardDeviation }
        $meanMisfit = ($alphaC | Measure-Object MonofractalMisfit -Average).Average
        $cells = $ours | ForEach-Object { '{0:F3} ({1:F3})' -f $_.Average, $_.StandardDeviation }
        Write-Figure "| $Hurst | $($cells -join ' | ') | $('{0:F3}' -f $meanMisfit) |"

        # Two samples of 100 differ: three standard errors are 0.42 SD for their means and 30% for their SDs.
        foreach ($i in 0..2) {
            Assert-Near $ours[$i].Average $Means[$i] (0.42 * $Deviations[$i]) "Mean $i"
            Assert-Near $ours[$i].StandardDeviation $Deviations[$i] (0.3 * $Deviations[$i]) "SD $i"
        }
        Assert-Near $meanMisfit $Misfit 0.005 'The misfit'
        if ($Hurst -ge 0.3) { $ours[0].StandardDeviation | Should -BeLessThan $ours[1].StandardDeviation }
    }
}

Describe 'AlphaCStandardError' {
    It 'covers d = <_> in 92 to 98% of 1,000 ARFIMA series' -ForEach -0.3, 0, 0.2, 0.4 {
        $d = $_
        $covered = @(
            1..1000 | ForEach-Object { New-RRSeries Arfima 1000 -D $d -Seed $_ } | Get-AlphaC |
                Where-Object { [Math]::Abs($_.AlphaC - $d) -le 1.96 * $_.AlphaCStandardError }
        ).Count
        Write-Figure "Coverage at d = ${d}: $($covered / 10)%"
        Assert-Near $covered 950 30 'The runs covered'
    }
}

Describe 'The DVV test on 500 samples' {
    It 'raises at most 7% false alarms on 400 linear series' {
        $linear = 1..400 | ForEach-Object {
            $noise = (New-RRSeries Fgn 600 -Hurst 0.5 -Seed $_ -Raw).ToArray()
            ConvertTo-RRSeries ([Reference]::Autoregress($noise, 0.9, -0.4, 100)) -Unit None
        }
        $alarms = @($linear | Test-Nonlinearity | Where-Object IsNonlinear).Count
        Write-Figure "False alarms: $alarms of 400"
        $alarms | Should -BeLessOrEqual 28
    }

    It 'finds all of 100 Henon series' {
        $found = @(
            1..100 | ForEach-Object { New-RRSeries Henon 500 -Seed $_ } | Test-Nonlinearity | Where-Object IsNonlinear
        ).Count
        Write-Figure "Henon series found: $found of 100"
        $found | Should -Be 100
    }
}

Describe 'ARDI of 1/f^b noise' {
    It 'rises with b from 0.5 on, and so falls with the fractal dimension, until it saturates' {
        $ardi = foreach ($b in 0, 0.5, 1, 1.5, 2) {
            (1..5 | ForEach-Object { New-RRSeries PowerLaw 6000 -Exponent $b -Seed $_ } | Get-Ardi |
                Measure-Object Ardi -Average).Average
        }
        Write-Figure "ARDI at b = 0, 0.5, 1, 1.5, 2: $(($ardi | ForEach-Object { '{0:F2}' -f $_ }) -join ', ')"
        $ardi[1..3] | Should -Be ($ardi[1..3] | Sort-Object -Unique)
        # The NumPy baseline dips here too: 0.31 at b = 0 and 0.08 at b = 0.5, on 240 segments of its own noise.
        $ardi[1] | Should -BeLessThan $ardi[0]
        Assert-Near $ardi[0] 0.35 0.1 'White noise'
        $ardi[3..4] | Should -BeGreaterThan 0.9
    }
}

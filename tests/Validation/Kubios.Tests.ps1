BeforeDiscovery {
    $hasSamples = Test-Path (Get-DataPath 'formats/kubios/fantasia-rr.txt')
    if (-not $hasSamples) { Write-Warning 'The checks against Kubios are skipped: -DataPath has no formats/kubios.' }
}

BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    function Measure-AsKubios([string] $Name) {
        $settings = Get-ProjectPath examples/Kubios.psd1
        Measure-Hrv (Get-DataPath "formats/kubios/$Name") -Include TimeDomain, Spectrum, Dfa -Setting $settings
    }
}

Describe "With the settings file, Kubios's printed values are met" -Skip:(-not $hasSamples) {
    It 'for version 3.1' {
        $row = Measure-AsKubios rest-nodetrend-rr.txt
        Assert-Near $row.TriangularIndex 11.75 5e-7 TriangularIndex
        Assert-Near $row.Tinn 462 1 Tinn
        Assert-Near $row.SqrtStressIndex 7.7198 5e-5 SqrtStressIndex
        Assert-Near $row.DfaAlpha1 1.3137 5e-5 DfaAlpha1
        Assert-Near $row.DfaAlpha2 0.8112 5e-5 DfaAlpha2
        Write-Figure ('With the settings of Kubios: VLF {0:F0}, LF {1:F0}, HF {2:F0}' -f $row.Vlf, $row.Lf, $row.Hf)
        Assert-Near ($row.Lf / 5673.0207) 1 0.01 Lf
        Assert-Near ($row.Hf / 1873.5143) 1 0.01 Hf
    }

    It 'for version 4.3' {
        $row = Measure-AsKubios fantasia-rr.txt
        Assert-Near $row.TriangularIndex 13.391 5e-4 TriangularIndex
        Assert-Near $row.Tinn 290 1 Tinn
        Assert-Near $row.SqrtStressIndex 9.1922 5e-5 SqrtStressIndex
        Assert-Near $row.PnsIndex -0.0213 5e-5 PnsIndex
        Assert-Near $row.SnsIndex -0.1611 5e-5 SnsIndex
    }
}

Describe "Kubios's detrending" -Skip:(-not $hasSamples) {
    It "equals the same steps done with SciPy's spline and sparse solver" {
        $path = Get-DataPath formats/kubios/rest-nodetrend-rr.txt
        $residuals = (Convert-RRSeries $path -Detrend -Convention Kubios).ToArray()
        Assert-Near $residuals[0] -5.68250284 1e-6 'The first'
        Assert-Near $residuals[-1] 12.05289176 1e-6 'The last'
    }
}

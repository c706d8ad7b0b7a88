@{
    RootModule           = 'HrvTools.psm1'
    ModuleVersion        = '0.3.0'
    GUID                 = '6f0b3c1e-58a4-4d0f-9a57-2c9d41e7b6a3'
    Author               = 'HrvTools maintainers'
    Description          = 'Heart rate variability: AlphaC, MFDFA, delay vector variance and ARDI,
with import, cleaning, standard indices, statistics and charts.'
    PowerShellVersion    = '5.1'
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions = @('Desktop', 'Core')
    FormatsToProcess     = @('src/HrvTools/HrvTools.Format.ps1xml')
    CmdletsToExport      = @(
        'Import-RRSeries', 'ConvertTo-RRSeries', 'New-RRSeries', 'Export-RRSeries'
        'Select-RRSeries', 'Split-RRSeries', 'Convert-RRSeries', 'New-RRSurrogate', 'Set-HrvTag'
        'Edit-RRSeries', 'Export-HrvReview', 'Get-HrvMarker'
        'Import-HrvSignal', 'New-HrvSignal', 'Export-HrvSignal', 'Find-HeartBeat'
        'Get-RRArtifact', 'Repair-RRSeries'
        'Get-HrvTrend', 'Invoke-HrvBatch'
        'Get-IrregularRhythm'
        'Get-HrvTurbulence'
        'Get-HrvBreathing'
        'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi'
        'Get-HrvTimeDomain', 'Get-HrvSpectrum', 'Get-HrvPoincare', 'Get-HrvEntropy', 'Get-Dfa', 'Measure-Hrv'
        'Get-HrvThreshold', 'Test-HrvEffect', 'Test-HrvCorrelation'
        'Select-HrvResult', 'Merge-HrvResult', 'Get-HrvSummary', 'Get-HrvMethodText'
        'Get-HrvConfidence', 'Get-HrvCurve', 'Compare-Hrv', 'Export-HrvPlot', 'Export-HrvReport'
        'Get-HrvRecurrence', 'Get-HrvAttractor', 'Get-HrvEmbedding', 'Get-HrvFractal', 'Test-HrvSurrogate'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = @('HRV', 'HeartRateVariability', 'Physiology', 'PSEdition_Core', 'PSEdition_Desktop')
        }
    }
}

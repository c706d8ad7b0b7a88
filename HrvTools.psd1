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
        # Reading and making recordings
        'Import-RRSeries', 'Import-HrvSignal', 'Find-HeartBeat', 'ConvertTo-RRSeries', 'Get-HrvMarker'
        'New-RRSeries', 'New-HrvSignal', 'New-RRSurrogate', 'Export-RRSeries', 'Export-HrvSignal'

        # Preparing
        'Get-RRArtifact', 'Repair-RRSeries', 'Get-IrregularRhythm', 'Export-HrvReview', 'Edit-RRSeries'
        'Select-RRSeries', 'Split-RRSeries', 'Convert-RRSeries', 'Set-HrvTag'

        # The four methods, and their controls
        'Get-AlphaC', 'Get-Mfdfa', 'Test-Nonlinearity', 'Get-Ardi', 'Get-HrvFractal', 'Test-HrvSurrogate'

        # Measuring
        'Measure-Hrv', 'Get-HrvTimeDomain', 'Get-HrvSpectrum', 'Get-HrvPoincare', 'Get-HrvEntropy', 'Get-Dfa'
        'Get-HrvBreathing', 'Get-HrvThreshold', 'Get-HrvTurbulence'
        'Get-HrvRecurrence', 'Get-HrvEmbedding', 'Get-HrvAttractor'

        # Concluding
        'Select-HrvResult', 'Merge-HrvResult', 'Get-HrvSummary', 'Get-HrvConfidence', 'Get-HrvTrend'
        'Compare-Hrv', 'Test-HrvEffect', 'Test-HrvCorrelation'
        'Get-HrvCurve', 'Export-HrvPlot', 'Export-HrvReport', 'Get-HrvMethodText'

        # Running unattended
        'Invoke-HrvBatch'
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

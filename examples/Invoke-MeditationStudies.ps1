<#
.SYNOPSIS
Reruns four published studies of HRV during meditation, and gives each published figure beside ours.

.DESCRIPTION
A figure whose Paper is "control" is one that the paper lacks, and its Reading says what it means for the paper's claim.

.PARAMETER DataPath
The folder that holds chi, yoga, normal, ironman and metron.

.PARAMETER Download
First fetches whichever of the 58 recordings are missing, from -BaseUri.

.EXAMPLE
./Invoke-MeditationStudies.ps1 -DataPath meditation -Download
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $DataPath,
    [switch] $Download,
    [string] $BaseUri = 'https://physionet.org/files/meditation/1.0.0/data/'
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module HrvTools)) { Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1') }
if ($Download) { & (Join-Path $PSScriptRoot 'Save-MeditationData.ps1') -DataPath $DataPath -BaseUri $BaseUri }

# The papers used the recordings uncleaned, so we do too. Each result's Notes keeps its warnings.
$WarningPreference = 'SilentlyContinue'

function Import-Group([string] $Folder) {
    Get-ChildItem -LiteralPath (Join-Path $DataPath $Folder) -File |
        Import-RRSeries -NamePattern '^(?<Subject>[A-Z]\d+)(\.(?<State>pre|med))?$'
}

function Compare-State([object[]] $Rows, [string] $Property) {
    $Rows | Compare-Hrv $Property -GroupBy State -PairBy Subject -Baseline pre
}

function Format-Figure([string] $Study, [string] $Figure, [object] $Paper, [double] $Ours, [string] $Reading) {
    [pscustomobject]@{
        Study   = $Study
        Figure  = $Figure
        Paper   = "$Paper"
        Ours    = $Ours.ToString('0.0000', [cultureinfo]::InvariantCulture)
        Reading = $Reading
    }
}

function Format-Control([string] $Study, [string] $Figure, [object] $Change, [string] $Subject) {
    $verb = $Change.PValue -gt 0.05 ? 'does not clearly change' : $Change.MeanDifference -gt 0 ? 'rises' : 'falls'
    Format-Change $Study $Figure $Change control control
    Format-Figure $Study "$Figure, p" control $Change.PValue "$Subject $verb in meditation."
}

function Format-Count([string] $Study, [string] $Figure, [object[]] $Passed, [string] $Finding) {
    Format-Figure $Study $Figure control $Passed.Count "$($Passed.Count) of the 16 Chi recordings $Finding."
}

function Format-Change([string] $Study, [string] $Figure, [object] $Comparison, [object] $Before, [object] $During) {
    Format-Figure $Study "$Figure, before" $Before $Comparison.BaselineMean
    Format-Figure $Study "$Figure, during" $During $Comparison.GroupMean
}

function Measure-MeanAlphaC([object[]] $Series) { ($Series | Get-AlphaC | Measure-Object AlphaC -Average).Average }

$chi = Import-Group chi
$yoga = Import-Group yoga

# 1. Garcia-Gonzalez and others: AlphaC of the steadiest 1,000 beats, or of the whole of a short recording.
$steady = $chi | Select-RRSeries -MostStationary 1000
$change = Compare-State ($steady | Get-AlphaC) AlphaC
Format-Change AlphaC Chi $change 0.71 1.14
Format-Figure AlphaC 'Chi, p' '< 0.001' $change.PValue
$change = Compare-State ($yoga | Get-AlphaC) AlphaC
Format-Change AlphaC Yoga $change 0.66 1.32
Format-Figure AlphaC 'Yoga, p' 0.012 $change.PValue
Format-Figure AlphaC Sleep 0.58 (Measure-MeanAlphaC (Import-Group normal | Select-RRSeries -MostStationary 1000))
Format-Figure AlphaC Athletes 0.44 (Measure-MeanAlphaC (Import-Group ironman | Select-RRSeries -MostStationary 1000))
Format-Figure AlphaC 'Paced breathing' 0.47 (Measure-MeanAlphaC (Import-Group metron))

# Is the rise just slow breathing?
$rows = $steady | Get-HrvFractal
Format-Control AlphaC 'Chi background order' (Compare-State $rows FractalOrder) 'The fractal background'
Format-Control AlphaC 'Chi oscillations, %' (Compare-State $rows OscillationPercent) "The oscillations' share"

# Their paper of 2013 finds that AlphaC goes with three standard indices. Its recordings are not public, so we take the
# steadiest 1,000 beats of everyone at rest or asleep here, who each count once.
$resting = @($chi; $yoga).Where({ $_.State -eq 'pre' }) + (Import-Group normal) + (Import-Group ironman) |
    Where-Object Beats -GE 1000 | Select-RRSeries -MostStationary 1000 |
    Measure-Hrv -Include TimeDomain, Spectrum, Dfa, AlphaC
foreach ($row in $resting | Test-HrvCorrelation AlphaC -With DfaAlpha1, LfHf, Rmssd -Test Spearman) {
    $reading = 'In {0} people, the 95% interval is {1:F2} to {2:F2}.' -f $row.N, $row.ConfidenceLow, $row.ConfidenceHigh
    Format-Figure AlphaC "Correlation with $($row.With)" good $row.Correlation $reading
}

# 2. Lekkala and Kuntamalla: the peak of the differences' singularity spectrum.
# They name no scales, and the scales decide.
$differences = $chi | Convert-RRSeries -Difference
$change = Compare-State ($differences | Get-Mfdfa -MinScale 10 -MaxScale 30) HolderPeak
Format-Change MFDFA 'Chi peak, scales 10 to 30' $change 0.3 0.6
Format-Change MFDFA 'Chi peak, scales 16 to N/4' (Compare-State ($differences | Get-Mfdfa) HolderPeak) 0.3 0.6
foreach ($scales in (7, 20), (17, 49), (140, 400)) {
    $change = Compare-State ($differences | Get-Mfdfa -MinScale $scales[0] -MaxScale $scales[1]) HolderPeak
    Format-Control MFDFA "Chi peak, scales $($scales -join ' to ')" $change 'At these scales the peak'
}
$wide = $chi | Test-HrvSurrogate HolderWidth -Surrogates 19 -Alternative Greater | Where-Object PValue -LE 0.05
Format-Count MFDFA 'Chi, multifractal' $wide 'have a wider spectrum than linear noise'

# 3. Reddy and Kuntamalla: delay vector variance of the first 2,000 beats.
$rows = $chi | Select-RRSeries -First 2000 | Test-Nonlinearity -KeepEnds
Format-Change DVV 'Chi least variance' (Compare-State $rows MinTargetVariance) 0.092 0.171
Format-Change DVV 'Chi RMS error' (Compare-State $rows DvvRmsError) 0.023 0.011
Format-Count DVV 'Chi, nonlinear' $rows.Where({ $_.IsNonlinear }) "are nonlinear by the paper's test"
Format-Count DVV 'Chi, nonlinear with matched ends' $rows.GetSeries().Where({ Test-Nonlinearity $_ -Quiet }) 'remain so'
$rows = $yoga | Select-RRSeries -First 2000 | Test-Nonlinearity -KeepEnds
Format-Change DVV 'Yoga least variance' (Compare-State $rows MinTargetVariance) 0.314 0.066
Format-Change DVV 'Yoga RMS error' (Compare-State $rows DvvRmsError) 0.061 0.024

# 4. Kindelan Cira and others: ARDI.
# Their table fits the Chi subjects' heart rate in segments of 110 beats, whatever their text says.
$change = Compare-State ($chi | Convert-RRSeries -HeartRate | Get-Ardi -SegmentLength 110) Ardi
Format-Change ARDI Chi $change 0.638 0.738
Format-Figure ARDI 'Set point' 0.76 $change.SetPoint
Format-Figure ARDI 'Change on baseline, p' '< 0.05' $change.BaselineSlopePValue
Format-Figure ARDI "Oldham's test, p" 'control' $change.OldhamPValue 'Only a small p would show a set point.'

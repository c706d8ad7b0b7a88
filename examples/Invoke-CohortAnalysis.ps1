<#
.SYNOPSIS
Analyses a folder of recordings into one CSV, unattended.

.DESCRIPTION
Files are taken in batches, and each finished batch is saved whole in OUTPUT.parts. Killed and started again with the
same arguments, it goes on with the batches that are missing. At the end the parts are joined into the CSV and removed.

Exit codes: 0, every file was analysed. 2, the CSV was written but some files failed. 1, no CSV was written.

.PARAMETER Path
The folder to search, with its subfolders. PowerShell 7 follows links to folders too.

.PARAMETER OutputPath
The CSV of results, in invariant culture.

.PARAMETER FailurePath
The CSV of files that failed. The default is beside the results, ending in .failures.csv.

.PARAMETER Filter
A wildcard that the files' names must match.

.PARAMETER NamePattern
A regular expression whose named groups become columns, as in Import-RRSeries.

.PARAMETER Repair
Runs Repair-RRSeries on each recording first.

.PARAMETER Setting
Options for the analyses, as a hashtable or the path of a .psd1 file, as in Measure-Hrv.

.PARAMETER Population
Whose hearts they are, as in Import-RRSeries.

.PARAMETER Include
The groups of indices to compute, as in Measure-Hrv. The default is all.

.PARAMETER Exclude
The groups to leave out.

.PARAMETER BatchSize
The files in a batch: the most work that a kill can cost.

.PARAMETER ThrottleLimit
The most threads to work with.

.PARAMETER ShardCount
Shares the batches among this many runs, which write only parts.

.PARAMETER ShardIndex
Which of those runs this is, from 0.

.PARAMETER Merge
Joins the parts of all the shards into the CSV, and analyses nothing.

.EXAMPLE
./Invoke-CohortAnalysis.ps1 -Path recordings -OutputPath cohort.csv -Repair -Exclude Nonlinearity
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $FailurePath = [IO.Path]::ChangeExtension($OutputPath, 'failures.csv'),
    [string] $Filter = '*',
    [string] $NamePattern,
    [switch] $Repair,
    [string[]] $Include,
    [string[]] $Exclude,
    [ValidateRange(1, 10000)] [int] $BatchSize = 25,
    [ValidateRange(1, 1024)] [int] $ThrottleLimit = [Environment]::ProcessorCount,
    [ValidateRange(1, 100000)] [int] $ShardCount = 1,
    [ValidateRange(0, 99999)] [int] $ShardIndex = 0,
    [switch] $Merge,
    [object] $Setting,
    [string] $Population
)

$ErrorActionPreference = 'Stop'

function Get-Recording {
    $found = [Collections.Generic.List[string]]::new()
    $links = if ($PSEdition -eq 'Core') { @{ FollowSymlink = $true } } else { @{} }
    Get-ChildItem -LiteralPath $root -Filter $Filter -Recurse -File @links | ForEach-Object {
        # A WFDB record is read once, through its annotation file.
        $isSignal = $_.Extension -eq '.dat' -and [IO.File]::Exists([IO.Path]::ChangeExtension($_.FullName, 'hea'))
        $isCompanion = $isSignal -or $_.Extension -eq '.hea'
        $isOurOutput = $_.FullName -in $output, $failures -or $_.DirectoryName -eq $parts
        if (-not $isCompanion -and -not $isOurOutput) { $found.Add((Get-RelativePath $_.FullName)) }
    }
    $found.Sort([StringComparer]::Ordinal)
    , $found
}

# The same text for the same settings, although a hashtable's order differs from run to run.
function Get-SettingText([object] $Table) {
    if ($Table -isnot [Collections.IDictionary]) { return $(if ($Table) { Get-Content -LiteralPath $Table -Raw }) }
    $lines = foreach ($group in $Table.Keys) { $Table[$group].Keys.ForEach({ "$group.$_=$($Table[$group][$_])" }) }
    ($lines | Sort-Object) -join ';'
}

# A part is named after all that shaped it, so one from other files or settings is never taken for this run's.
function Get-PartPath([string[]] $Batch) {
    $stamps = foreach ($name in $Batch) {
        $file = [IO.FileInfo]::new("$root/$name")
        "$name|$($file.Length)|$($file.LastWriteTimeUtc.Ticks)"
    }
    $settings = "$((Get-Module HrvTools).Version)|$header|$options|$NamePattern|$Repair|$Population"
    $bytes = [Text.Encoding]::UTF8.GetBytes("$settings|$($stamps -join '|')")
    Join-Path $parts ([BitConverter]::ToString($hasher.ComputeHash($bytes), 0, 16).Replace('-', ''))
}

# A spreadsheet runs a cell that starts with = + - or @ as a formula, unless an apostrophe leads.
function ConvertTo-CsvLine([object[]] $Values) {
    $cells = foreach ($value in $Values) {
        if ($value -is [string]) { '"' + ($value -replace '^[=+\-@\t\r]', "'`$0").Replace('"', '""') + '"' }
        elseif ($value -is [double]) { $value.ToString('R', [cultureinfo]::InvariantCulture) }
        else { "$value" }
    }
    ($cells -join ',') + "`n"
}

function Write-Whole([string] $Target, [scriptblock] $Text) {
    $temporary = Join-Path (Split-Path $Target) ".$([IO.Path]::GetFileName($Target)).$ShardIndex.tmp"
    $writer = [IO.StreamWriter]::new($temporary, $false, [Text.UTF8Encoding]::new($false))
    try {
        & $Text | ForEach-Object { $writer.Write($_) }
        $writer.Flush()
        $writer.BaseStream.Flush($true)
    }
    finally { $writer.Dispose() }
    if ([IO.File]::Exists($Target)) { [IO.File]::Replace($temporary, $Target, [NullString]::Value) }
    else { [IO.File]::Move($temporary, $Target) }
}

function Get-RelativePath([string] $File) { $File.Substring($root.Length + 1).Replace('\', '/') }

# The failures are saved first, so a part's rows file says that the whole batch is done.
function Invoke-Batch([string[]] $Batch, [string] $Part) {
    $quiet = @{
        ErrorAction   = 'SilentlyContinue'
        ErrorVariable = '+faults'
        WarningAction = 'SilentlyContinue'
        ThrottleLimit = $ThrottleLimit
    }
    $faults = [Collections.ArrayList]::new()
    $unusable = [Collections.Generic.List[string]]::new()
    $series = @(Import-RRSeries -LiteralPath $Batch.ForEach({ [IO.Path]::GetFullPath("$root/$_") }) @import @quiet)
    if ($Repair) { $series = @($series | Repair-RRSeries @quiet) }
    $rows = foreach ($row in $series | Measure-Hrv @groups @quiet) {
        $recording = $row.GetSeries()
        if ($row.GetResults().Count -eq 0) {
            $unusable.Add((ConvertTo-CsvLine (Get-RelativePath $recording.Path), 'NoIndices', $row.Notes))
            continue
        }
        $otherTags = $recording.GetTags().GetEnumerator().Where({ $columns -notcontains $_.Key })
        $others = $otherTags.ForEach({ "$($_.Key)=$($_.Value)" }) -join '; '
        $properties = $row.PSObject.Properties
        ConvertTo-CsvLine @(
            Get-RelativePath $recording.Path
            foreach ($column in $columns) { , $properties[$column].Value }
            $others
            $recording.ImportNotes
        )
    }
    Write-Whole "$Part.failures" {
        foreach ($fault in $faults) {
            $errorId = $fault.FullyQualifiedErrorId.Split(',')[0]
            $message = $fault.Exception.Message.Substring($root.Length + 1)
            ConvertTo-CsvLine (Get-RelativePath $fault.TargetObject), $errorId, $message
        }
        $unusable
    }
    Write-Whole "$Part.rows" { $rows }
}

try {
    if (-not (Get-Module HrvTools)) { Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1') }
    if ($ShardIndex -ge $ShardCount) { throw '-ShardIndex counts from 0, and must be less than -ShardCount.' }
    if (-not (Test-Path -LiteralPath $Path -PathType Container)) { throw "-Path $Path is not a folder." }
    $root = (Convert-Path -LiteralPath $Path).TrimEnd('/', '\')
    $output = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($OutputPath)
    $failures = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($FailurePath)
    foreach ($file in $output, $failures) {
        if ([IO.Directory]::Exists($file) -or -not [IO.Directory]::Exists((Split-Path $file))) {
            throw "$file must name a file in a folder that exists."
        }
    }
    $parts = "$output.parts"
    $hasher = [Security.Cryptography.SHA256]::Create()

    # From a command line, a list arrives as one string.
    $groups = @{}
    $import = @{}
    if ($Include) { $groups.Include = $Include -split ',' }
    if ($Exclude) { $groups.Exclude = $Exclude -split ',' }
    if ($Setting) { $groups.Setting = $Setting }
    if ($NamePattern) { $import.NamePattern = $NamePattern }
    if ($Population) { $import.Population = [HrvTools.Population]$Population }
    $options = Get-SettingText $Setting
    $tags = [ordered]@{}
    ([regex]$NamePattern).GetGroupNames() -notmatch '^\d' | ForEach-Object { $tags[$_] = '' }
    $sample = ConvertTo-RRSeries 800, 810 -Tag $tags -WarningAction SilentlyContinue
    $columns = ($sample | Measure-Hrv @groups -WarningAction SilentlyContinue).PSObject.Properties.Name
    $header = ConvertTo-CsvLine @('File'; $columns; 'OtherTags'; 'ImportNotes')

    $files = Get-Recording
    if ($files.Count -eq 0) { throw "No file in $root matches $Filter." }
    $null = [IO.Directory]::CreateDirectory($parts)
    $all = for ($number = 0; $number * $BatchSize -lt $files.Count; $number++) {
        $batch = $files.GetRange($number * $BatchSize, [Math]::Min($BatchSize, $files.Count - $number * $BatchSize))
        $part = Get-PartPath $batch
        $isOurs = -not $Merge -and $number % $ShardCount -eq $ShardIndex
        if ($isOurs -and -not [IO.File]::Exists("$part.rows")) { Invoke-Batch $batch $part }
        $part
    }
    if ($ShardCount -gt 1 -and -not $Merge) { exit 0 }

    $missing = @($all).Where({ -not [IO.File]::Exists("$_.rows") })
    if ($missing) {
        throw ("$($missing.Count) batches are not done. " +
            'Run the shards that did not finish again, with the same arguments.')
    }
    $anyFailed = @($all).Where({ [IO.FileInfo]::new("$_.failures").Length -gt 0 }, 'First').Count
    Write-Whole $failures {
        ConvertTo-CsvLine 'File', 'ErrorId', 'Message'
        $all | ForEach-Object { [IO.File]::ReadAllText("$_.failures") }
    }
    Write-Whole $output { $header; $all | ForEach-Object { [IO.File]::ReadAllText("$_.rows") } }
    [IO.Directory]::Delete($parts, $true)
    if ($anyFailed) {
        Write-Warning "Some files failed. They are listed in $failures."
        exit 2
    }
    exit 0
}
catch {
    Write-Error $_ -ErrorAction Continue
    exit 1
}

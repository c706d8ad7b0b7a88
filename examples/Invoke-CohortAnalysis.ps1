<#
.SYNOPSIS
Analyses a folder of recordings into one CSV, unattended.

.DESCRIPTION
Each finished batch of files is saved in OUTPUT.parts, so a run that was killed goes on where it stopped. At the end the
parts are joined into the CSV, and kept in OUTPUT.cache. The next run analyses only the files that are new, changed or
failed, and drops the rows of files that are gone. With other settings or another build of HrvTools it does them all.

The run ends with a count, and adds what it did to a log. With -WhatIf it lists the work and writes nothing.

Exit codes: 0, every file was analysed. 2, the CSV was written but some files failed. 1, no CSV was written, and an
earlier one is left as it was. That is also the outcome when every file fails.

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
Shares the files among this many runs, which write only parts.

.PARAMETER ShardIndex
Which of those runs this is, from 0.

.PARAMETER Merge
Joins the parts of all the shards into the CSV, and analyses nothing.

.PARAMETER NoMerge
Writes only parts, even as the only shard.

.PARAMETER Fresh
Analyses every file again, whatever the cache holds.

.PARAMETER LogPath
The log, to which each run adds its lines. The default is OUTPUT.log.

.EXAMPLE
./Invoke-CohortAnalysis.ps1 -Path recordings -OutputPath cohort.csv -Repair -Exclude Nonlinearity
#>
[CmdletBinding(SupportsShouldProcess)]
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
    [string] $Population,
    [switch] $NoMerge,
    [switch] $Fresh,
    [string] $LogPath = "$OutputPath.log"
)

$ErrorActionPreference = 'Stop'
if (-not $PSBoundParameters.ContainsKey('InformationAction')) { $InformationPreference = 'Continue' }
$separator = [IO.Path]::DirectorySeparatorChar
$utf8 = [Text.UTF8Encoding]::new($false)
$hasher = [Security.Cryptography.SHA256]::Create()
$isShard = ($ShardCount -gt 1 -or $NoMerge) -and -not $Merge
$isLogging = $false

function Resolve-Target([string] $Name) {
    $file = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Name)
    if ([IO.Directory]::Exists($file) -or -not [IO.Directory]::Exists([IO.Path]::GetDirectoryName($file))) {
        throw "$file must name a file in a folder that exists."
    }
    $file
}

# Whether a file is empty, or starts as our CSVs and our log do. One that is locked is in use by another shard.
function Test-OwnText([string] $File) {
    try { $line = Get-Content -LiteralPath $File -TotalCount 1 }
    catch [IO.IOException] { return $true }
    $isTable = $line -match '^"?File"?[,;]"?(Name|ErrorId)'
    $isLog = $line -match '^\S+Z (Started|Analysed|Failed|Gone|Stopped|Shard|\d+ files)'
    $null -eq $line -or $isTable -or $isLog
}

function Test-Recording([IO.FileInfo] $File) {
    # A WFDB record is read once, through its annotation file.
    $isSignal = $File.Extension -eq '.dat' -and [IO.File]::Exists([IO.Path]::ChangeExtension($File.FullName, 'hea'))
    if ($isSignal -or $File.Extension -eq '.hea') { return $false }

    # Slurm's logs, and the parts and unfinished files of any run.
    if ($File.Name -match '^(slurm-\d+(_\d+)?\.out|[0-9A-F]{32}-[0-9A-F]{32}\.\w+|\..+\.\d+\.tmp)$') { return $false }

    # Our outputs are known by name and text, because a link may give them a second path.
    if ($File.Name -in $targetNames -and (Test-OwnText $File.FullName)) { return $false }
    if ($File.FullName -in $targets) { throw "$($File.FullName) is among the recordings, and is not written over." }
    $true
}

function Get-RelativePath([string] $File) { $File.Substring($root.Length).Replace($separator, '/') }

function Get-FullPath([string] $Name) { $root + $Name.Replace('/', $separator) }

function Get-Recording {
    $found = [Collections.Generic.List[string]]::new()
    $links = if ($PSEdition -eq 'Core') { @{ FollowSymlink = $true } } else { @{} }
    Get-ChildItem -LiteralPath $root -Filter $Filter -Recurse -File @links | ForEach-Object {
        if (Test-Recording $_) { $found.Add((Get-RelativePath $_.FullName)) }
    }
    $found.Sort([StringComparer]::Ordinal)
    , $found
}

function Get-TextHash([string] $Text) {
    [BitConverter]::ToString($hasher.ComputeHash($utf8.GetBytes($Text)), 0, 16).Replace('-', '')
}

# A file that cannot be read is left for the import to explain.
function Get-ContentHash([string] $File) {
    $stream = $null
    try {
        $stream = [IO.File]::Open($File, 'Open', 'Read', 'ReadWrite')
        [Convert]::ToBase64String($hasher.ComputeHash($stream))
    }
    catch [IO.IOException], [UnauthorizedAccessException] { 'unreadable' }
    finally { if ($stream) { $stream.Dispose() } }
}

# The files that the import may read for one recording: WFDB headers, ISHNE annotations and Empatica tags too.
function Get-Source([string] $File) {
    $folder = [IO.Path]::GetDirectoryName($File)
    $name = [IO.Path]::GetFileName($File)
    $companions = @(
        foreach ($extension in 'hea', 'HEA', 'ann', 'ANN') { [IO.Path]::ChangeExtension($File, $extension) }
        if ($name -match '^(.*)IBI(.*)$') { [IO.Path]::Combine($folder, "$($Matches[1])tags$($Matches[2])") }
        if ($name -like '*.dat') { [IO.Directory]::GetFiles($folder, '*.hea') | Sort-Object }
    )
    $File
    foreach ($companion in $companions) { if ([IO.File]::Exists($companion)) { $companion } }
}

# The same text for the same settings, although a hashtable's order differs from run to run.
function Get-SettingText([object] $Table) {
    if ($Table -isnot [Collections.IDictionary]) { return $(if ($Table) { Get-Content -LiteralPath $Table -Raw }) }
    $lines = foreach ($group in $Table.Keys) {
        foreach ($key in $Table[$group].Keys) { "$group.$key=$(ConvertTo-Json $Table[$group][$key] -Compress)" }
    }
    ($lines | Sort-Object) -join ';'
}

# All that shapes a row, apart from its file. Two builds may share a version number, but not these ids.
function Get-MethodHash {
    $types = [HrvTools.RRSeries], (Get-Command Measure-Hrv).ImplementingType
    $code = $types.Assembly.ManifestModule.ModuleVersionId + (Get-ContentHash $PSCommandPath)
    Get-TextHash "$code|$root|$header|$(Get-SettingText $Setting)|$NamePattern|$Repair|$Population"
}

# A result is named after its file and all that shaped it, so it is never taken for that of other data or settings.
function Get-Job([string] $Name, [string] $Id) {
    $contents = foreach ($source in Get-Source (Get-FullPath $Name)) { Get-ContentHash $source }
    $key = "$Id-$(Get-TextHash "$method|$contents")"
    $isUnchanged = -not $Fresh -and [IO.File]::Exists("$cache$separator$key.rows")
    $folder = if ($isUnchanged) { $cache } else { $parts }
    [pscustomobject]@{ Name = $Name; Id = $Id; Key = $key; IsUnchanged = $isUnchanged; Part = "$folder$separator$key" }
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
    $hidden = ".$([IO.Path]::GetFileName($Target)).$ShardIndex.tmp"
    $temporary = [IO.Path]::Combine([IO.Path]::GetDirectoryName($Target), $hidden)
    $writer = [IO.StreamWriter]::new($temporary, $false, $utf8)
    try {
        & $Text | & { process { $writer.Write([string]$_) } }
        $writer.Flush()
        $writer.BaseStream.Flush($true)
    }
    finally { $writer.Dispose() }
    if ([IO.File]::Exists($Target)) { [IO.File]::Replace($temporary, $Target, [NullString]::Value) }
    else { [IO.File]::Move($temporary, $Target) }
}

# Shards share the log, so each waits its turn. A log that cannot be written does not cost the night's results.
function Add-LogLine([string[]] $Lines) {
    if (-not $isLogging -or -not $Lines) { return }
    $time = [datetime]::UtcNow.ToString('s') + 'Z'
    $bytes = $utf8.GetBytes(-join $Lines.ForEach({ "$time $($_ -replace '[\r\n]+', ' ')`n" }))
    foreach ($attempt in 1..20) {
        try {
            $stream = [IO.File]::Open($log, 'Append', 'Write', 'None')
            try { $stream.Write($bytes, 0, $bytes.Length) } finally { $stream.Dispose() }
            return
        }
        catch [IO.IOException], [UnauthorizedAccessException] { Start-Sleep -Milliseconds 50 }
    }
    Write-Warning "The log $log cannot be written."
}

function Write-Count([string] $Text) {
    Add-LogLine $Text
    Write-Information $Text
}

function Invoke-Batch([object[]] $Batch) {
    $quiet = @{
        ErrorAction   = 'SilentlyContinue'
        ErrorVariable = '+faults'
        WarningAction = 'SilentlyContinue'
        ThrottleLimit = $ThrottleLimit
    }
    $faults = [Collections.ArrayList]::new()
    $results = [Collections.Generic.Dictionary[string, object]]::new()
    foreach ($job in $Batch) { $results[$job.Name] = @{ Rows = [Text.StringBuilder]::new(); Failures = '' } }

    $series = @(Import-RRSeries -LiteralPath $Batch.ForEach({ Get-FullPath $_.Name }) @import @quiet)
    if ($Repair) { $series = @($series | Repair-RRSeries @quiet) }
    foreach ($row in $series | Measure-Hrv @groups @quiet) {
        $recording = $row.GetSeries()
        $name = Get-RelativePath $recording.Path
        if ($row.GetResults().Count -eq 0) {
            $results[$name].Failures += ConvertTo-CsvLine $name, 'NoIndices', $row.Notes
            continue
        }
        $otherTags = $recording.GetTags().GetEnumerator().Where({ $columns -notcontains $_.Key })
        $others = $otherTags.ForEach({ "$($_.Key)=$($_.Value)" }) -join '; '
        $properties = $row.PSObject.Properties
        $line = ConvertTo-CsvLine @(
            $name
            foreach ($column in $columns) { , $properties[$column].Value }
            $others
            $recording.ImportNotes
        )
        $null = $results[$name].Rows.Append($line)
    }
    foreach ($fault in $faults) {
        $name = Get-RelativePath $fault.TargetObject
        $errorId = $fault.FullyQualifiedErrorId.Split(',')[0]
        $results[$name].Failures += ConvertTo-CsvLine $name, $errorId, $fault.Exception.Message.Substring($root.Length)
    }

    # The failures are saved first, so a rows file says that its recording is done.
    $lines = foreach ($job in $Batch) {
        $result = $results[$job.Name]
        if ($result.Failures) {
            Write-Whole "$($job.Part).failures" { $result.Failures }
            "Failed: $($result.Failures.TrimEnd())"
        }
        else {
            [IO.File]::Delete("$($job.Part).failures")
            "Analysed: $($job.Name)"
        }
        Write-Whole "$($job.Part).rows" { $result.Rows.ToString() }
    }
    Add-LogLine $lines
}

function Get-CachedFile { if ([IO.Directory]::Exists($cache)) { [IO.Directory]::GetFiles($cache, '*-*.rows') } }

# The recordings that had rows in the last CSV and are no longer found. Each row starts with its file's name.
function Get-GoneName {
    $ids = [Collections.Generic.HashSet[string]]::new([string[]]$jobs.Id)
    foreach ($file in Get-CachedFile) {
        if (-not $ids.Contains([IO.Path]::GetFileName($file).Split('-')[0])) {
            ([IO.File]::ReadAllText($file) | ConvertFrom-Csv -Header File).File | Select-Object -First 1
        }
    }
}

# Failures are not kept: their cause may lie outside the file, so the next run tries again.
function Save-Cache {
    $null = [IO.Directory]::CreateDirectory($cache)
    $unchanged = [Collections.Generic.HashSet[string]]::new()
    foreach ($job in $jobs) { if ($job.IsUnchanged) { $null = $unchanged.Add("$($job.Part).rows") } }
    foreach ($file in Get-CachedFile) { if (-not $unchanged.Contains($file)) { [IO.File]::Delete($file) } }
    foreach ($job in $jobs) {
        if ($job.IsUnchanged -or [IO.File]::Exists("$($job.Part).failures")) { continue }
        [IO.File]::Move("$($job.Part).rows", "$cache$separator$($job.Key).rows")
    }
}

try {
    if (-not (Get-Module HrvTools)) { Import-Module (Join-Path $PSScriptRoot '../HrvTools.psd1') }
    $output = Resolve-Target $OutputPath
    $failures = Resolve-Target $FailurePath
    $log = Resolve-Target $LogPath
    $targets = $output, $failures, $log
    $targetNames = $targets.ForEach({ [IO.Path]::GetFileName($_) })
    if (@($targets | Sort-Object -Unique).Count -lt 3) { throw '-OutputPath, -FailurePath and -LogPath must differ.' }
    if ([IO.File]::Exists($log) -and -not (Test-OwnText $log)) {
        throw "$log is not a log of this script. Give another -LogPath."
    }
    $parts = "$output.parts"
    $cache = "$output.cache"

    $isLogging = $PSCmdlet.ShouldProcess($output, "Analyse the recordings in $Path")
    $isPreview = -not $isLogging
    $role = if ($isShard) { ", as shard $ShardIndex of $ShardCount" } elseif ($Merge) { ', to merge' }
    Add-LogLine "Started on $Path with HrvTools $((Get-Module HrvTools).Version)$role."
    if ($ShardIndex -ge $ShardCount) { throw '-ShardIndex counts from 0, and must be less than -ShardCount.' }
    if (-not (Test-Path -LiteralPath $Path -PathType Container)) { throw "-Path $Path is not a folder." }

    # The root ends in a separator, because E: without one means the current folder of that drive.
    $root = [IO.Path]::GetFullPath((Convert-Path -LiteralPath $Path)).TrimEnd($separator) + $separator

    # From a command line, a list arrives as one string.
    $groups = @{}
    $import = @{}
    if ($Include) { $groups.Include = $Include -split ',' }
    if ($Exclude) { $groups.Exclude = $Exclude -split ',' }
    if ($Setting) { $groups.Setting = $Setting }
    if ($NamePattern) { $import.NamePattern = $NamePattern }
    if ($Population) { $import.Population = [HrvTools.Population]$Population }
    $tags = [ordered]@{}
    ([regex]$NamePattern).GetGroupNames() -notmatch '^\d' | ForEach-Object { $tags[$_] = '' }
    $sample = ConvertTo-RRSeries 800, 810 -Tag $tags -WarningAction SilentlyContinue
    $columns = ($sample | Measure-Hrv @groups -WarningAction SilentlyContinue).PSObject.Properties.Name
    $header = ConvertTo-CsvLine @('File'; $columns; 'OtherTags'; 'ImportNotes')
    $method = Get-MethodHash

    $files = Get-Recording
    if ($files.Count -eq 0) { throw "No file in $root matches $Filter." }
    $jobs = @(
        foreach ($name in $files) {
            # A file's name decides its shard, so the shards agree even if the folder changes between their starts.
            $id = Get-TextHash $name
            $shard = [Convert]::ToInt32($id.Substring(0, 7), 16) % $ShardCount
            if (-not $isShard -or $shard -eq $ShardIndex) { Get-Job $name $id }
        }
    )
    $waiting = @($jobs.Where({ -not [IO.File]::Exists("$($_.Part).rows") }))
    $gone = @(if (-not $isShard) { Get-GoneName })
    if ($Merge -and $waiting) {
        throw ("Some batches are not done: $($waiting.Count) files have no result. " +
            'Run the shards that did not finish again, with the same arguments.')
    }
    if ($isPreview) {
        $waiting.ForEach({ Write-Information "Would analyse: $($_.Name)" })
        $gone.ForEach({ Write-Information "Would drop: $_" })
        Write-Count ("$($jobs.Count) files: $($waiting.Count) to analyse, " +
            "$($jobs.Count - $waiting.Count) already done. $($gone.Count) gone. Nothing was written.")
        exit 0
    }

    $null = [IO.Directory]::CreateDirectory($parts)
    for ($first = 0; $first -lt $waiting.Count; $first += $BatchSize) {
        Invoke-Batch $waiting[$first..([Math]::Min($first + $BatchSize, $waiting.Count) - 1)]
    }
    $failed = $jobs.Where({ [IO.File]::Exists("$($_.Part).failures") })
    $unchangedCount = $jobs.Where({ $_.IsUnchanged }).Count
    $count = "$($jobs.Count) files: $($jobs.Count - $unchangedCount - $failed.Count) analysed, " +
        "$unchangedCount unchanged, $($failed.Count) failed."
    if ($isShard) {
        Write-Count "Shard $ShardIndex, $count"
        exit 0
    }

    Write-Whole $failures {
        ConvertTo-CsvLine 'File', 'ErrorId', 'Message'
        foreach ($job in $failed) { [IO.File]::ReadAllText("$($job.Part).failures") }
    }
    if (-not $jobs.Where({ [IO.FileInfo]::new("$($_.Part).rows").Length -gt 0 }, 'First')) {
        [IO.Directory]::Delete($parts, $true)
        Write-Count $count
        throw "No file could be analysed, so $output was not written. The reasons are in $failures."
    }
    Write-Whole $output {
        $header
        foreach ($job in $jobs) { [IO.File]::ReadAllText("$($job.Part).rows") }
    }
    try {
        Save-Cache
        [IO.Directory]::Delete($parts, $true)
    }
    catch { Write-Warning "The CSV is whole, but the next run may have to do its files again. $_" }
    Add-LogLine $gone.ForEach({ "Gone: $_" })
    Write-Count "$count $($gone.Count) gone. Wrote $output."
    if ($failed) {
        Write-Warning "Some files failed. They are listed in $failures."
        exit 2
    }
    exit 0
}
catch {
    Add-LogLine "Stopped: $_"
    Write-Error $_ -ErrorAction Continue
    exit 1
}

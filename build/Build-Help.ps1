<#
.SYNOPSIS
Writes the MAML that Get-Help reads, about_HrvTools, and the cmdlet reference.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Root, [Parameter(Mandatory)] [string] $Reference)

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function ConvertTo-Paragraph([string[]] $Text) {
    ($Text | ForEach-Object { "<maml:para>$(ConvertTo-XmlText $_)</maml:para>" }) -join ''
}

function ConvertTo-MamlParameter([object] $Doc) {
    $values = $Doc.Values | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" }
    $required = "$($Doc.Required)".ToLower()
    $globbing = "$($Doc.Wildcards)".ToLower()
    "<command:parameter required='$required' globbing='$globbing' pipelineInput='$($Doc.Pipeline)' " +
        "position='$($Doc.Position)' aliases='$($Doc.Aliases)'>"
    "<maml:name>$($Doc.Name)</maml:name><maml:description>$(ConvertTo-Paragraph $Doc.Text)</maml:description>"
    if ($values) { "<command:parameterValueGroup>$($values -join '')</command:parameterValueGroup>" }
    if ($Doc.Type -ne 'SwitchParameter') {
        "<command:parameterValue required='true'>$($Doc.Type)</command:parameterValue>"
    }
    "<dev:type><maml:name>$($Doc.Type)</maml:name></dev:type>" +
        "<dev:defaultValue>$(ConvertTo-XmlText $Doc.Default)</dev:defaultValue></command:parameter>"
}

# PowerShell adds -WhatIf and -Confirm itself, so they have no comment to take their help from.
function ConvertTo-MamlSwitch([string] $Name, [string] $Text) {
    ConvertTo-MamlParameter @{
        Name      = $Name
        Text      = $Text
        Type      = 'SwitchParameter'
        Default   = 'False'
        Required  = $false
        Wildcards = $false
        Pipeline  = 'False'
        Position  = 'named'
        Aliases   = ''
        Values    = @()
    }
}

function Get-ColumnLine([string] $Type) {
    $kind = ''
    foreach ($column in $columnsOf[$Type]) {
        if ($column.Kind -ne $kind) { "$($column.Kind):" }
        $kind = $column.Kind
        $aside = @($column.PaperName, $column.Unit).Where({ $_ }) -join ', '
        "- $($column.Name)$($aside ? " ($aside)" : ''): $($column.Text)"
    }
}

function ConvertTo-Maml([object] $Doc) {
    $command = $Doc.Command
    $schemas = 'http://schemas.microsoft.com/maml'
    "<command:command xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' " +
        "xmlns:dev='$schemas/dev/2004/10'>"
    "<command:details><command:name>$($command.Name)</command:name>" +
        "<command:verb>$($command.Verb)</command:verb><command:noun>$($command.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-Paragraph $Doc.Synopsis)</maml:description></command:details>"
    $description = $Doc.Description
    if ($Doc.Outputs | Where-Object { $columnsOf.Contains($_) }) {
        $description += "Get-Help $($command.Name) -Full explains each column, under OUTPUTS."
    }
    $switches = if ($command.Parameters.ContainsKey('WhatIf')) {
        ConvertTo-MamlSwitch 'WhatIf' 'Says what would be written, and writes nothing.'
        ConvertTo-MamlSwitch 'Confirm' 'Asks before writing.'
    }
    "<maml:description>$(ConvertTo-Paragraph $description)</maml:description><command:syntax>"
    foreach ($set in $command.ParameterSets.Name) {
        "<command:syntaxItem><maml:name>$($command.Name)</maml:name>"
        $Doc.Parameters | Where-Object { $_.Sets -contains $set -or $_.Sets -contains '__AllParameterSets' } |
            ForEach-Object { ConvertTo-MamlParameter $_ }
        $switches
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $Doc.Parameters | ForEach-Object { ConvertTo-MamlParameter $_ }
    $switches
    '</command:parameters><command:returnValues>'
    $Doc.Outputs | ForEach-Object {
        "<command:returnValue><dev:type><maml:name>$_</maml:name></dev:type>"
        "<maml:description>$(ConvertTo-Paragraph ((Get-ColumnLine $_) -join "`n"))</maml:description>"
        '</command:returnValue>'
    }
    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $Doc.Examples) {
        $number++
        "<command:example><maml:title>--- Example $number ---</maml:title>" +
            "<dev:code>$(ConvertTo-XmlText $example.Code)</dev:code>"
        "<dev:remarks>$(ConvertTo-Paragraph $example.Text)</dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks><maml:navigationLink>' +
        '<maml:linkText>about_HrvTools</maml:linkText><maml:uri/>' +
        '</maml:navigationLink></command:relatedLinks></command:command>'
}

function ConvertTo-Section([object] $Doc) {
    "## $($Doc.Command.Name)`n`n$($Doc.Synopsis)`n"
    $Doc.Description | ForEach-Object { "$_`n" }
    "| Parameter | Type | Default | Meaning |`n| --- | --- | --- | --- |"
    foreach ($parameter in $Doc.Parameters) {
        $default = $parameter.Default
        if ($parameter.Required) { $default = 'required' }
        elseif ($default -in 'None', 'False') { $default = '' }
        $type = $parameter.Values ? ($parameter.Values -join ', ') : ($parameter.Type -replace 'Parameter$')
        "| ``-$($parameter.Name)`` | $type | $default | $($parameter.Text) |"
    }
    $outputs = $Doc.Outputs | ForEach-Object {
        $columnsOf.Contains($_) ? "[$_](#$($_.Replace('.', '').ToLowerInvariant()))" : $_
    }
    "`nOutput: $($outputs -join ', ').`n`n``````powershell"
    $Doc.Examples | ForEach-Object { "# $($_.Text)`n$($_.Code)" }
    "```````n"
}

function ConvertTo-ColumnTable([object[]] $Columns) {
    "| Column | In papers | Unit | Meaning |`n| --- | --- | --- | --- |"
    foreach ($column in $Columns) {
        $text = $column.Kind -eq 'Settings' ? "Setting. $($column.Text)" : $column.Text
        "| ``$($column.Name)`` | $($column.PaperName) | $($column.Unit) | $($text.Replace('|', '\|')) |"
    }
    ''
}

# One page holds all the types, so the columns that they share are listed once.
function ConvertTo-ColumnSection([string] $Type) {
    "### $Type`n"
    if ($Type -eq 'HrvTools.MeasureResult') {
        'It has the columns of each chosen group''s own result. Each setting has its group''s name in front.'
    }
    $shared, $own = $columnsOf[$Type].Where({ $_.Kind -eq 'In every result' }, 'Split')
    if ($own -and $Type -ne 'HrvTools.MeasureResult') { ConvertTo-ColumnTable $own }
    if ($shared) { "It also has the columns that are [in every result](#in-every-result).`n" }
}

function Write-Text([string] $Path, [string[]] $Lines) {
    $null = [IO.Directory]::CreateDirectory((Split-Path $Path))
    [IO.File]::WriteAllText($Path, ($Lines -join "`n").TrimEnd() + "`n")
}

$comments = Join-Path $Root 'artifacts/bin/HrvTools/release_net8.0/HrvTools.xml'
$docs = & "$PSScriptRoot/Get-CmdletDoc.ps1" -CommentsPath $comments
$columnsOf = [ordered]@{}
& "$PSScriptRoot/Get-ColumnDoc.ps1" -CommentsPath ($comments -replace '\.xml$', '.Core.xml') |
    ForEach-Object { $columnsOf[$_.Type] = $_.Columns }
$maml = @(
    "<?xml version='1.0' encoding='utf-8'?>"
    "<helpItems schema='maml' xmlns='http://msh'>"
    $docs | ForEach-Object { ConvertTo-Maml $_ }
    '</helpItems>'
)
foreach ($folder in 'en-US', 'bin/net8.0/en-US', 'bin/netstandard2.0/en-US') {
    Write-Text (Join-Path $Root "$folder/HrvTools.dll-Help.xml") $maml
}

Write-Text $Reference @(
    "# Cmdlets`n"
    'Generated from the cmdlets'' comments by `build.ps1 Docs`; `Get-Help` shows the same. ' +
        'Of `-InputObject`, `-Path` and `-LiteralPath`, one is enough.'
    ''
    "| Cmdlet | Purpose |`n| --- | --- |"
    $docs | ForEach-Object { "| [$($_.Command.Name)](#$($_.Command.Name.ToLowerInvariant())) | $($_.Synopsis) |" }
    ''
    $docs | ForEach-Object { ConvertTo-Section $_ }
    "## Columns`n`nA series' tags become columns too.`n`n### In every result`n"
    ConvertTo-ColumnTable $columnsOf['HrvTools.MeasureResult'].Where({ $_.Kind -eq 'In every result' })
    $columnsOf.Keys | ForEach-Object { ConvertTo-ColumnSection $_ }
)

Write-Text (Join-Path $Root 'en-US/about_HrvTools.help.txt') @(
    "TOPIC`n    about_HrvTools`n"
    "SHORT DESCRIPTION`n    How recordings, series, results, tags and errors work in HrvTools.`n"
    'LONG DESCRIPTION'
    switch -Regex ([IO.File]::ReadAllLines((Join-Path $Root 'docs/concepts.md'))) {
        '^(# |```)' { continue }
        '^## (.*)' { $Matches[1].ToUpperInvariant(); continue }
        default { "    $($_ -replace '`' -replace '\[(.+?)\]\((.+?)\)', 'docs/$2')".TrimEnd() }
    }
    "`nCMDLETS"
    $docs | ForEach-Object { "    $($_.Command.Name)`n        $($_.Synopsis)" }
)

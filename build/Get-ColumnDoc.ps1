<#
.SYNOPSIS
Describes the columns of each type that a cmdlet puts out: an index by its attribute, any other by its XML comment.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $CommentsPath)

$paperNames = Import-PowerShellDataFile "$PSScriptRoot/PaperNames.psd1"
$summaries = @{}
foreach ($member in ([xml][IO.File]::ReadAllText($CommentsPath)).doc.members.member) {
    $summaries[$member.name] = ($member.SelectSingleNode('summary')?.InnerText -replace '\s+', ' ').Trim()
}

function Get-Column([Reflection.PropertyInfo] $Property) {
    $attributes = $Property.GetCustomAttributes($false)
    $index = $attributes | Where-Object { $_.GetType().Name -eq 'IndexAttribute' }
    $summary = $summaries["P:$($Property.DeclaringType.FullName).$($Property.Name)"]
    $kind = 'Columns'
    if ($index) { $kind = 'Indices' }
    elseif ($attributes | Where-Object { $_.GetType().Name -eq 'SettingAttribute' }) { $kind = 'Settings' }
    elseif ($Property.DeclaringType -eq [HrvTools.HrvResult]) { $kind = 'In every result' }
    [pscustomobject]@{
        Name      = $Property.Name
        Kind      = $kind
        PaperName = $index ? $paperNames[$Property.Name] : ''
        Unit      = $index ? $index.Unit : ''
        Text      = $index ? $index.Meaning : $summary
    }
}

function Get-TypeColumn([type] $Type) {
    $Type.GetProperties('Public, Instance') | Sort-Object MetadataToken | ForEach-Object { Get-Column $_ }
}

# Measure-Hrv's row has the columns of each group's own result, with the group's name before each setting.
function Get-GroupColumn {
    foreach ($group in [enum]::GetNames([HrvTools.HrvGroup])) {
        foreach ($column in Get-TypeColumn "HrvTools.${group}Result" | Where-Object Kind -In 'Indices', 'Settings') {
            if ($column.Kind -eq 'Settings') { $column.Name = $group + $column.Name }
            $column.Kind += " of the group $group"
            $column
        }
    }
}

$outputs = (Get-Command -Module HrvTools -CommandType Cmdlet).OutputType | Where-Object Type
$types = $outputs.Type | Where-Object Namespace -EQ HrvTools
foreach ($type in $types | Sort-Object Name -Unique) {
    $columns = @(
        if ($type -eq [HrvTools.MeasureResult]) { Get-GroupColumn }
        Get-TypeColumn $type | Sort-Object -Stable { $_.Kind -eq 'In every result' }, { $_.Kind -eq 'Settings' }
    )
    [pscustomobject]@{ Type = $type.FullName; Columns = $columns }
}

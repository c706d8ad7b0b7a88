# Lists what scripts can depend on, one promise a line. After adding to it, append the new lines to surface.txt.
$lines = foreach ($command in Get-Command -Module HrvTools -CommandType Cmdlet) {
    $parameters = $command.Parameters.Values |
        Where-Object { $command.ImplementingType.GetProperty($_.Name) -or $_.Name -eq 'WhatIf' }
    foreach ($parameter in $parameters) {
        $binding = $parameter.Attributes.Where({ $_ -is [Parameter] })[0]
        $name = "$($command.Name) -$($parameter.Name)"
        $valueType = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
        "$name $($valueType.Name)$(if (-not $binding.Mandatory) { ' optional' })"
        if ($binding.Position -ge 0) { "$name position $($binding.Position)" }
        if ($binding.ValueFromPipeline -or $binding.ValueFromPipelineByPropertyName) { "$name pipeline" }
        $parameter.Aliases | ForEach-Object { "$name alias $_" }
    }
}

$lines += foreach ($type in [HrvTools.RRSeries].Assembly.GetExportedTypes()) {
    if ($type.IsEnum) { [enum]::GetNames($type) | ForEach-Object { "$type $_" }; continue }
    $type.GetProperties('Public, Instance, DeclaredOnly') | ForEach-Object { "$type.$($_.Name) $($_.PropertyType)" }
    $type.GetMethods('Public, Instance, DeclaredOnly').Where({ -not $_.IsSpecialName }) |
        ForEach-Object { "$type.$($_.Name)() $($_.ReturnType)" }
    "$type is $($type.BaseType)"
}

$lines += (New-RRSeries -Beats 5 | Measure-Hrv -WarningAction SilentlyContinue).PSObject.Properties.Name |
    ForEach-Object { "Measure-Hrv column $_" }
$lines

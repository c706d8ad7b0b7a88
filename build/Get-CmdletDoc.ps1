<#
.SYNOPSIS
Describes each cmdlet from its attributes and XML comments: the one source of the help and the reference.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $CommentsPath)

$comments = @{}
foreach ($member in ([xml][IO.File]::ReadAllText($CommentsPath)).doc.members.member) {
    $comments[$member.name] = $member
}

function Get-Text([object] $Node) { if ($Node) { ($Node.InnerText -replace '\s+', ' ').Trim() } else { '' } }

function Get-TypeName([type] $Type) { ([Nullable]::GetUnderlyingType($Type) ?? $Type).Name }

function Get-PipelineInput([Parameter] $Binding) {
    if ($Binding.ValueFromPipeline) { 'True (ByValue)' }
    elseif ($Binding.ValueFromPipelineByPropertyName) { 'True (ByPropertyName)' }
    else { 'False' }
}

function Get-ParameterDoc([Management.Automation.ParameterMetadata] $Parameter, [object] $Instance) {
    $property = $Instance.GetType().GetProperty($Parameter.Name)
    $binding = $Parameter.Attributes.Where({ $_ -is [Parameter] })[0]
    $element = $Parameter.ParameterType.IsArray ? $Parameter.ParameterType.GetElementType() : $Parameter.ParameterType
    $default = $property.GetValue($Instance)
    [pscustomobject]@{
        Name      = $Parameter.Name
        Type      = Get-TypeName $Parameter.ParameterType
        Text      = Get-Text $comments["P:$($property.DeclaringType.FullName).$($Parameter.Name)"]['summary']
        Values    = @(if ($element.IsEnum) { [enum]::GetNames($element) })
        Default   = if ($binding.Mandatory -or $null -eq $default) { 'None' } else { "$default" }
        Required  = $binding.Mandatory
        Position  = $binding.Position -ge 0 ? "$($binding.Position)" : 'named'
        Pipeline  = Get-PipelineInput $binding
        Wildcards = [bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
        Aliases   = $Parameter.Aliases -join ', '
        Sets      = @($Parameter.ParameterSets.Keys)
    }
}

foreach ($command in Get-Command -Module HrvTools -CommandType Cmdlet | Sort-Object Noun, Verb) {
    $comment = $comments["T:$($command.ImplementingType.FullName)"]
    $instance = [Activator]::CreateInstance($command.ImplementingType)
    $parameters = $command.Parameters.Values |
        Where-Object { $command.ImplementingType.GetProperty($_.Name) } |
        ForEach-Object { Get-ParameterDoc $_ $instance } |
        Sort-Object -Stable { $_.Position -eq 'named' }
    $examples = foreach ($example in $comment.SelectNodes('example')) {
        [pscustomobject]@{ Code = Get-Text $example['code']; Text = Get-Text $example.LastChild }
    }
    [pscustomobject]@{
        Command     = $command
        Synopsis    = Get-Text $comment['summary']
        Description = @($comment.SelectNodes('remarks/para') | ForEach-Object { Get-Text $_ })
        Outputs     = @(@($command.OutputType.Name) -notmatch '#' -replace 'System.Void', 'None')
        Parameters  = @($parameters)
        Examples    = @($examples)
    }
}

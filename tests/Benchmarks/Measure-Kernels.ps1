# Each kernel's time for one element, beside the least that this processor could take. The kernels are internal, so a
# program of its own times them.
$project = "$PSScriptRoot/Kernels/HrvTools.Benchmarks.csproj"
$options = '--configuration', 'Release', '--output', "$scratch/kernels"
& (Get-ProjectPath build/Invoke-Dotnet.ps1) ('build', $project + $options)
$result = dotnet "$scratch/kernels/HrvTools.Benchmarks.dll" | ConvertFrom-Json
if ($LASTEXITCODE) { throw "The kernels' benchmark failed." }

function Write-Row([string] $Work, [string] $Element, [double] $Ns, [pscustomobject] $Kernel) {
    [pscustomobject]@{
        Work            = $Work
        Element         = $Element
        ns              = '{0:G3}' -f $Ns
        MultiplyAdds    = $Kernel ? '{0:F0}' -f $Kernel.MultiplyAdds : ''
        ScatteredWrites = $Kernel.ScatteredWrites
        'Limit ns'      = $Kernel ? '{0:G3}' -f $Kernel.LimitNs : ''
        'Times limit'   = $Kernel ? '{0:F1}' -f ($Ns / $Kernel.LimitNs) : ''
    }
}

$processor = $result.Processor
Write-Row "Processor, $($processor.VectorBits)-bit vectors" 'multiply-add' $processor.MultiplyAddNs
Write-Row 'Processor' 'scattered write' $processor.ScatteredWriteNs
$result.Kernels | ForEach-Object { Write-Row $_.Kernel $_.Element $_.Ns $_ }

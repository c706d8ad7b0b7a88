using System.Text.Json;
using HrvTools.Benchmarks;

var processor = Processor.Measure();
var kernels = Kernels
    .All()
    .Select(kernel =>
    {
        var limit = processor.LeastNanoseconds(kernel.Needs);
        return new
        {
            Kernel = kernel.Name,
            kernel.Element,
            Ns = Clock.Nanoseconds(kernel.Work) / kernel.Elements,
            kernel.Needs.MultiplyAdds,
            kernel.Needs.ScatteredWrites,
            LimitNs = limit,
        };
    });
Console.WriteLine(JsonSerializer.Serialize(new { Processor = processor, Kernels = kernels }));

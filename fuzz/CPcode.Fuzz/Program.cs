using CPcode.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["instrument", .. var assemblies]:
        Array.ForEach(assemblies, assembly => Fuzzer.Instrument(assembly, _ => true, Options.Value));
        return 0;
    case ["samples", var name, var repository, var folder] when Catalog.Targets.TryGetValue(name, out var target):
        Directory.CreateDirectory(folder);
        foreach (var (index, sample) in target.Samples(new SampleSource(repository)).Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"{index}"), sample);
        }

        return 0;
    case ["fuzz", var name] when Catalog.Targets.TryGetValue(name, out var target):
        // In a process of its own, so that the run outlives a hang or a stack overflow.
        Fuzzer.OutOfProcess.Run(input => target.Check(ReadAll(input)));
        return 0;
    case ["replay", var name, .. var files] when Catalog.Targets.TryGetValue(name, out var target):
        return Array.FindAll(files, file => !Passes(target, file)) is [] ? 0 : 1;
    default:
        Console.Error.WriteLine(
            $"""
            Usage: instrument DLL... | samples TARGET REPOSITORY FOLDER | fuzz TARGET | replay TARGET FILE...
            Targets: {string.Join(", ", Catalog.Targets.Keys)}
            """
        );
        return 2;
}

static byte[] ReadAll(Stream input)
{
    using var bytes = new MemoryStream();
    input.CopyTo(bytes);
    return bytes.ToArray();
}

static bool Passes(FuzzTarget target, string file)
{
    var input = File.ReadAllBytes(file);
    try
    {
        target.Check(input);
        return true;
    }
    catch (Exception fault)
    {
        Console.WriteLine($"{file}: {fault}");
        return false;
    }
}

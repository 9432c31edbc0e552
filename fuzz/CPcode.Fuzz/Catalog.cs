using CPcode.Fuzz.Targets;

namespace CPcode.Fuzz;

internal static class Catalog
{
    /// <summary>Making a target must run none of the product's code, which can be traced only once fuzzing has begun.</summary>
    public static IReadOnlyDictionary<string, FuzzTarget> Targets { get; } =
        new Dictionary<string, FuzzTarget>
        {
            ["script"] = new ScriptTarget(),
            ["values"] = new ValuesTarget(),
            ["pattern"] = new PatternTarget(),
            ["unpack"] = new UnpackTarget(),
            ["dns"] = new DnsTarget(),
            ["decoding"] = new DecodingTarget(),
            ["fields"] = new FieldsTarget(),
            ["compound"] = new FileTarget("OLE", FileSamples.Compound),
            ["doc"] = new StreamsTarget(FileSamples.Doc),
            ["xls"] = new StreamsTarget(FileSamples.Xls),
            ["ppt"] = new StreamsTarget(FileSamples.Ppt),
            ["msg"] = new StreamsTarget(FileSamples.Msg),
            ["tnef"] = new FileTarget("TNEF", FileSamples.Tnef),
            ["rtf"] = new FileTarget("RTF", FileSamples.Rtf),
            ["emf"] = new FileTarget("EMF", FileSamples.Emf),
            ["tar"] = new FileTarget("tar", FileSamples.Tar),
            ["office-xml"] = new FileTarget("flat Office", FileSamples.OfficeXml),
            ["icap"] = new IcapTarget(),
            ["milter"] = new MilterTarget(),
            ["baseline"] = new BaselineTarget(),
        };
}

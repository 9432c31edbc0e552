using System.Text;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using static CPcode.Content.Tests.Cards;

namespace CPcode.Fuzz.Targets;

/// <summary>Starts from texts with fields. Redaction must keep JSON and XML valid, and treat bytes and a stream alike.</summary>
internal sealed class FieldsTarget : TextTarget
{
    private const string Ssn = "536904399";

    private static readonly string[] Texts =
    [
        $"name,ssn,password\nAnn,{Ssn},\"Xk9,\"\"pq2\"\n\"B\nb\",{Ssn},hU7tr4Wq\n",
        $"id\tSSN\tcard\r\n1\t{Ssn}\t{Card}\r\n",
        $"| name | ssn |\n|---|---|\n| Ann | {Ssn} |\n",
        $"NAME   SSN        CITY\n-----  ---------  ----\nAnn    {Ssn}  Rome\n",
        $$"""{"a":[{"ssn":{{Ssn}},"password":"Xk9\"pq2z"}],"b":"{\"card\":4532015112830366}"}""",
        $$"""{"columns":["name","ssn"],"rows":[["Ann","{{Ssn}}"]],"c":{"name":"ssn","value":"{{Ssn}}"} }""",
        $"""<a ssn="{Ssn}"><ssn><![CDATA[{Ssn}]]></ssn><!-- x --><f name='password' value='hU7tr4Wq'/></a>""",
        $"""<table><tr><th colspan="2">a</th><th>SSN</th></tr><tr><td>4532 <b>0151</b> 1283 0366</td><td/><td>{Ssn}</td></tr></table>""",
        $"CREATE TABLE t (id int, `ssn` char(9));\nINSERT INTO t VALUES (1,'{Ssn}'),(2,'a''b');\n",
        $"INSERT INTO t (a, ssn) VALUES (f(1), {Ssn});\nCOPY t (a, ssn) FROM stdin;\n1\t{Ssn}\n\\.\n",
        $"user:\n  ssn:\n    - {Ssn}\n  password: |\n    hU7tr4Wq\n- name: ssn\n  value: {Ssn}\n",
    ];

    private static CpRedactor Redactor => field ??= new(Scanner);

    public override IEnumerable<byte[]> Samples(SampleSource source) => Texts.Select(Encoding.UTF8.GetBytes);

    public override void Check(byte[] input)
    {
        base.Check(input);
        var redacted = HiddenBugs.Forbid(() => Redactor.Redact(input.AsMemory())).ToArray();
        using var streamed = new MemoryStream();
        Redactor.Redact(new MemoryStream(input), streamed, CancellationToken.None);
        Require(redacted.SequenceEqual(streamed.ToArray()));
        if (redacted.SequenceEqual(input))
        {
            Require(Scanner.Scan(input).Findings is []);
        }
        else if (Encoding.UTF8.GetString(redacted) != CpRedactor.Withheld)
        {
            Require(!IsJson(input) || IsJson(redacted));
            Require(!IsXml(input) || IsXml(redacted));
        }
    }

    private static bool IsJson(byte[] text) =>
        text is [(byte)'{' or (byte)'[', ..] && Parses(() => JsonDocument.Parse(text).Dispose());

    private static bool IsXml(byte[] text) =>
        text is [(byte)'<', ..] && Parses(() => XDocument.Load(new MemoryStream(text)));

    private static bool Parses(Action parse)
    {
        try
        {
            parse();
            return true;
        }
        catch (Exception malformed) when (malformed is JsonException or XmlException)
        {
            return false;
        }
    }
}

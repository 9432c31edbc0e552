using System.Formats.Tar;
using CPcode.Content.Ole.Word;
using CPcode.Content.Tests;
using CPcode.Content.Tests.Ole;
using static CPcode.Content.Tests.Cards;
using static CPcode.Content.Tests.Ole.Binary;
using static CPcode.Content.Tests.SampleFiles;
using Entry = (string Path, byte[] Content);

namespace CPcode.Fuzz.Targets;

/// <summary>Files from the builders of the readers' tests.</summary>
internal static class FileSamples
{
    private static Entry Summary => ("\u0005SummaryInformation", Title(Line));

    public static IEnumerable<byte[]> Compound() =>
        [
            CompoundFileBuilder.Build(sectorShift: 9, Summary, ("a/b/CONTENTS", Utf8(Line))),
            CompoundFileBuilder.Build(sectorShift: 9, ("Package", Utf8(Line.PadRight(4100)))),
            CompoundFileBuilder.Build(sectorShift: 9, ("\u0001Ole10Native", [.. Ints(0, 0x610002, 0, 0, 0, 1), 65])),
        ];

    public static IEnumerable<Entry[]> Doc()
    {
        byte[] shapes = [.. Container(0xF004, ShapeProperty(0x381, Line)), .. PngRecord];
        yield return [.. DocBuilder.Sample.Streams(), Summary];
        yield return new DocBuilder(EncodingNamed("windows-1251"))
            .Add("Карта\r", character: [93, 0, 0])
            .Row([0, 1, 2], "a", Card)
            .With(Structure.Fonts, [9, 0, 6, 0, 0, 0, 204, 0, 0])
            .Streams();
        yield return new DocBuilder { Removed = Line }
            .Add("\b\r", Story.Headers)
            .Add(Line, Story.HeaderTextBoxes)
            .With(Structure.HeaderStories, Ints([.. new int[8], 2, 2]))
            .With(Structure.HeaderShapes, [.. Ints(0, 2, 77), .. new byte[22]])
            .With(Structure.HeaderTextBoxes, [.. Ints(0, Line.Length), .. new byte[14], .. Ints(77, 0)])
            .With(Structure.Variables, [.. Shorts(0xFFFF, 1, 4, 1, 'a'), .. Ints(0), .. Shorts(1, 'b')])
            .Streams();
        yield return
        [
            .. new DocBuilder().Add("\u0001\r", character: [0x03, 0x6A, .. Ints(0)]).Streams(),
            ("Data", [.. Ints(68 + shapes.Length), .. Shorts(68, 0x64), .. new byte[60], .. shapes]),
        ];
    }

    public static IEnumerable<Entry[]> Xls()
    {
        byte[] shared =
        [
            .. XlsBuilder.Record(0xFC, new byte[8], XlsBuilder.Text(Line)),
            .. XlsBuilder.Record(0x41E, Shorts(164), XlsBuilder.Text("0000\\ 0000")),
            .. XlsBuilder.Record(0xE0, Shorts(0, 164)),
            .. XlsBuilder.Record(0x18, [0, 0, 0, 1], Shorts(3, 0, 0, 0, 0), [0, 65, 0x1E, 1, 0]),
        ];
        byte[] cells = [.. XlsBuilder.Record(0xFD, new byte[10]), .. XlsBuilder.Record(0xBD, Shorts(0, 1, 0, 6, 9, 1))];
        foreach (var (_, records) in XlsBuilder.CardPlaces)
        {
            yield return [("Workbook", XlsBuilder.Workbook([], records))];
        }

        yield return [("Workbook", XlsBuilder.Workbook(shared, cells)), ("_SX_DB_CUR/0001", shared)];
        yield return [("Book", XlsBuilder.Workbook([], XlsBuilder.Record(0x1C, Shorts(1, 1, 2, 65)), version: 0x500))];
    }

    public static IEnumerable<Entry[]> Ppt()
    {
        var comment = Container(0x2EE0, Atom(0x0FBA, Wide(Line), instance: 1));
        var tag = Container(0x138A, Atom(0x0FBA, Wide("___PPT10")), Atom(0x138B, comment));
        var links = Container(0x0409, Container(0x0FD7, Atom(0x0FD3, Ints(7)), Atom(0x0FBA, Wide(Card), instance: 1)));
        yield return [.. PptBuilder.Sample, ("Pictures", PngRecord)];
        yield return PptBuilder.Streams(
            [links, PptBuilder.List(0, 2), PptBuilder.List(2, 3), PptBuilder.List(1, 4)],
            [
                PptBuilder.Slide(Atom(0x03EF, Ints(0, 0, 0, 0, 3)), Atom(0x0FF3, Ints(0, 7)), tag),
                Container(0x03F0, PptBuilder.TextBox(Line)),
                Container(0x03F8, ShapeProperty(0x381, Line)),
            ]
        );
    }

    public static IEnumerable<Entry[]> Msg() =>
        [
            MsgBuilder.SampleStreams,
            [
                (MsgBuilder.Fixed, [.. new byte[32], .. MsgBuilder.Number(0x3FFD, 1253)]),
                MsgBuilder.Bytes("0037001E", Utf8(Line)),
                MsgBuilder.Text("007D001F", "To: list@example.org\r\n"),
                MsgBuilder.Text("8000001F", Card),
                MsgBuilder.In("__nameid_version1.0/", MsgBuilder.Bytes("00030102", Ints(0, 5))),
                MsgBuilder.In("__nameid_version1.0/", MsgBuilder.Bytes("00040102", [.. Ints(6), .. Wide("SSN")])),
                .. MsgBuilder.Recipient(0, 1, MsgBuilder.Text("3003001F", "bob@example.com")),
                (MsgBuilder.Inner + MsgBuilder.Fixed, new byte[24]),
                MsgBuilder.In(MsgBuilder.Inner, MsgBuilder.Text("1000001F", Card)),
            ],
        ];

    public static IEnumerable<byte[]> Tnef()
    {
        var texts = TnefBuilder.Property(0x3A58101F, Wide("a"), Wide(Card));
        var inner = TnefBuilder.Tnef(TnefBuilder.Attribute(1, TnefBuilder.Properties, texts));
        var attached = TnefBuilder.Property(0x3701000D, [.. new byte[16], .. inner]);
        yield return TnefBuilder.Sample();
        yield return TnefBuilder.Tnef(
            TnefBuilder.NewAttachment,
            TnefBuilder.Attribute(2, TnefBuilder.AttachmentProperties, attached)
        );
    }

    public static IEnumerable<byte[]> Rtf() =>
        RtfBuilder
            .CardPlaces.Select(row => row.Content)
            .Append(RtfBuilder.Row + @"\f2\'93\'fa\cell\itap2 a\nestcell{\*\nesttableprops\nestrow}\itap1\cell\row")
            .Append(@"{\pict\pngblip\bin2 ab}{\pict\dibitmap0 2800}{\pict\emfblip 01}")
            .Select(RtfBuilder.RtfWith);

    public static IEnumerable<byte[]> Emf() =>
        [EmfBuilder.Sample, EmfBuilder.Emf(EmfBuilder.Text(20, 0, "rd"), EmfBuilder.Text(0, 0, "Ca"))];

    public static IEnumerable<byte[]> Tar() =>
        [
            SampleFiles.Tar(("a.txt", Utf8(Line)), ("b", [])),
            TarOf(new PaxTarEntry(TarEntryType.RegularFile, "é.txt") { DataStream = new MemoryStream(Utf8(Line)) }),
            TarOf(new GnuTarEntry(TarEntryType.SymbolicLink, new('a', 120)) { LinkName = new('b', 120) }),
        ];

    public static IEnumerable<byte[]> OfficeXml() =>
        [
            Utf8(
                $"""<w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"><w:body><w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="2"/></w:tcPr><w:p><w:r><w:t>{Card}</w:t><w:footnote/></w:r></w:p></w:tc></w:tr></w:tbl><w:hdr/><w:binData w:name="a">YWJj</w:binData></w:body></w:wordDocument>"""
            ),
            Utf8(
                """<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles><Style ss:ID="m"><NumberFormat ss:Format="0000\ 0000"/></Style></Styles><Worksheet ss:Name="a"><Table><Row ss:Index="7"><Cell ss:MergeAcross="1" ss:Formula="=1"/><Cell ss:Index="4" ss:StyleID="m"><Data ss:Type="Number">4.532015112830366E+15</Data><Comment><Data>a</Data></Comment></Cell></Row></Table></Worksheet></Workbook>"""
            ),
            Utf8(
                $"""<k:package xmlns:k="http://schemas.microsoft.com/office/2006/xmlPackage"><k:part k:name="/word/document.xml"><k:xmlData><document><p><t>{Card}</t></p></document></k:xmlData></k:part><k:part k:name="/a"><k:binaryData>YWJj</k:binaryData></k:part></k:package>"""
            ),
        ];

    private static byte[] TarOf(TarEntry entry)
    {
        var file = new MemoryStream();
        using (var tar = new TarWriter(file))
        {
            tar.WriteEntry(entry);
        }

        return file.ToArray();
    }
}

using System.Xml;

namespace CPcode.Content.Office;

/// <summary>
/// Where Office keeps what users type. Local names are the same in the transitional and the strict format.
/// </summary>
internal static class MarkupNames
{
    private static readonly string[] Namespaces =
    [
        "http://schemas.openxmlformats.org/",
        "http://purl.oclc.org/ooxml/",
        "http://schemas.microsoft.com/office/",
        "http://schemas.microsoft.com/aml/",
        "urn:schemas-microsoft-com:",
        "http://purl.org/dc/",
        "http://www.w3.org/2000/svg",
    ];

    public static bool IsOffice(string namespaceUri) =>
        Array.Exists(Namespaces, prefix => namespaceUri.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>An element's name, with the tracked changes of Word 2003 XML named as in a docx.</summary>
    public static string NameOf(XmlReader xml) =>
        (xml.LocalName == "annotation" ? AnnotationType(xml) : null) switch
        {
            "Word.Deletion" => "del",
            "Word.Insertion" => "ins",
            _ => xml.LocalName,
        };

    public static string? AnnotationType(XmlReader xml) =>
        xml.GetAttribute("type", "http://schemas.microsoft.com/office/word/2003/wordml");

    /// <summary>Elements that hold positions, counters or encoded pictures. The text of all others is read.</summary>
    public static bool IsBookkeeping(string element) =>
        element
            is "posOffset"
                or "align"
                or "pctWidth"
                or "pctHeight"
                or "pctPosHOffset"
                or "pctPosVOffset"
                or "col"
                or "colOff"
                or "row"
                or "rowOff"
                or "tableStyleId"
                or "attrName"
                or "Anchor"
                or "fldData"
                or "trace"
                or "i4"
                or "TotalTime"
                or "AppVersion"
                or "created"
                or "modified"
                or "lastPrinted";

    /// <summary>The character that an element stands for. A tab with attributes only sets a stop.</summary>
    public static string? CharacterOf(string element, bool hasAttributes) =>
        element switch
        {
            "ptab" => "\t",
            "tab" when !hasAttributes => "\t",
            "br" or "cr" or "rPh" => "\n",
            "noBreakHyphen" => "-",
            "sym" or "footnoteReference" or "endnoteReference" => " ",
            _ => null,
        };

    /// <summary>Whether an attribute belongs to the main text, as a cached value or its label.</summary>
    public static bool HoldsValue(string element, string attribute) =>
        attribute == "v" || (attribute, element) is ("name", "cacheField" or "property");

    /// <summary>The kind of <see cref="Asides"/> that an attribute's text is, or null if it holds none.</summary>
    public static string? AsideOf(string element, string attribute) =>
        attribute switch
        {
            "instr" => Asides.FieldCodes,
            "descr" or "title" or "alt" or "altText" or "altTextSummary" => Asides.AltText,
            _ => HoldsText(element, attribute) ? Asides.Details : null,
        };

    private static bool HoldsText(string element, string attribute) =>
        attribute switch
        {
            "tooltip"
            or "author"
            or "prompt"
            or "promptTitle"
            or "error"
            or "errorTitle"
            or "display"
            or "location"
            or "string"
            or "comment"
            or "description"
            or "caption"
            or "displayName"
            or "displayText"
            or "connection"
            or "command"
            or "url"
            or "href"
            or "userId"
            or "userName"
            or "text"
            or "phldrT"
            or "refreshedBy"
            or "sourceFile"
            or "totalsRowLabel"
            or "user"
            or "UnicodeString"
            or "dest"
            or "screenTip"
            or "RefersTo"
            or "V" => true,
            "Name" => element is "NamedRange",
            "value" => element is "listItem" or "ocxPr" or "property",
            "name" => element
                is "sheet"
                    or "definedName"
                    or "tableColumn"
                    or "cmAuthor"
                    or "author"
                    or "section"
                    or "cSld"
                    or "tag"
                    or "docPr"
                    or "cNvPr"
                    or "bookmarkStart"
                    or "annotation"
                    or "docVar"
                    or "connection"
                    or "scenario"
                    or "custShow",
            "val" => element
                is "docVar"
                    or "tag"
                    or "alias"
                    or "default"
                    or "listEntry"
                    or "helpText"
                    or "statusText"
                    or "tblCaption"
                    or "tblDescription"
                    or "lvlText"
                    or "query"
                    or "connectString"
                    or "mailSubject"
                    or "attr"
                    or "sheetName"
                    or "filter"
                    or "customFilter"
                    or "inputCells"
                    or "item",
            "n" => element is "i",
            _ => false,
        };
}

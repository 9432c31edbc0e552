using System.Text;
using System.Text.RegularExpressions;
using CPcode.Content.Office;

namespace CPcode.Content.Rtf;

/// <summary>Knows the control words that send a group's content elsewhere than into the running text.</summary>
internal sealed partial class RtfDestinations(RtfDocument document)
{
    private const string Links = "links";

    // Properties of shapes and of the user come as a name and then a value.
    private string _name = "";

    /// <param name="word">The control word.</param>
    /// <param name="isOptional">
    /// Whether it has the mark that lets programs pass over a group that they do not know.
    /// </param>
    /// <param name="group">The group that it is in.</param>
    public void Open(string word, bool isOptional, RtfGroup group)
    {
        var asides = group.Story.Asides;
        switch (word)
        {
            case "fonttbl" or "colortbl" or "stylesheet" or "listtable" or "listoverridetable" or "latentstyles":
            case "themedata" or "colorschememapping" or "blipuid" or "svb" or "nonesttables" or "pnseclvl":
            case "wgrffmtfilter" or "xmlnstbl" or "passwordhash" or "atndate" or "atnref" or "atrfstart" or "atrfend":
                group.IsFormatting = true;
                break;
            case "header" or "headerl" or "headerr" or "headerf":
                OpenStory(group, document.AddStory(document.Numbered("header")));
                break;
            case "footer" or "footerl" or "footerr" or "footerf":
                OpenStory(group, document.AddStory(document.Numbered("footer")));
                break;
            case "footnote":
                OpenStory(group, document.AddStory("footnotes"));
                break;
            case "ftnalt" when group.Story.Place == "footnotes":
                OpenStory(group, document.AddStory("endnotes"));
                break;
            case "annotation":
                OpenStory(group, document.AddStory("comments"));
                break;
            case "shptxt" or "dptxbxtext":
                var place = group.Story.Place;
                OpenStory(group, group.IsFallback ? document.AddFallback(group.Story) : document.AddStory(place));
                break;
            case "shprslt" or "nonshppict":
                group.IsFallback = true;
                OpenStory(group, document.AddFallback(group.Story));
                break;
            case "upr":
                var copy = new StringBuilder();
                group.AnsiCopy = copy;
                EndWith(group, () => asides.Add(Asides.Details, copy.ToString()));
                break;
            case "ud":
                group.AnsiCopy?.Clear();
                group.AnsiCopy = null;
                break;
            case "htmltag" when document.Html is not null:
                (group.Value, group.IsRtfOnly) = (document.Html, false);
                break;
            case "fldinst":
                OpenValue(group, code => AddFieldCode(code, asides));
                break;
            case "sn" or "propname":
                OpenValue(group, name => _name = name);
                break;
            case "sv":
                OpenValue(group, value => AddShapeProperty(value, asides));
                break;
            case "staticval":
                OpenValue(group, value => document.Properties.Add((_name, value)));
                break;
            case "title" or "subject" or "author" or "manager" or "company" or "operator" or "category":
            case "keywords" or "comment" or "doccomm" or "hlinkbase":
                OpenValue(group, value => document.Properties.Add((word, value)));
                break;
            case "pict":
                OpenPicture(group);
                break;
            case "objdata":
                OpenFile(group, document.Numbered("object"), RtfDataKind.Object);
                break;
            case "datastore":
                OpenFile(group, "custom XML", RtfDataKind.DataStore);
                break;
            case "datafield":
                OpenFieldData(group);
                break;
            case "shpinst" or "shppict" or "do" or "nesttableprops":
                break;
            case "docvar":
                group.IsList = true;
                OpenValue(group, value => asides.Add(Asides.Details, value));
                break;
            case "info" or "listtext" or "pntext" or "pn" or "xe" or "tc":
            case var _ when isOptional:
                OpenValue(group, value => asides.Add(Asides.Details, value));
                break;
        }
    }

    private static void OpenStory(RtfGroup group, RtfStory story) =>
        (group.Story, group.Value, group.Data, group.TableDepth) = (story, null, null, 0);

    private static void OpenValue(RtfGroup group, Action<string> take)
    {
        var value = new StringBuilder();
        (group.Value, group.Data) = (value, null);
        EndWith(group, () => take(value.ToString().Trim()));
    }

    /// <summary>A second destination in one group ends the first.</summary>
    private static void EndWith(RtfGroup group, Action end)
    {
        group.OnEnd?.Invoke();
        group.OnEnd = end;
    }

    private static void AddFieldCode(string code, Asides asides)
    {
        var link = Hyperlink().Match(code);
        if (link.Success)
        {
            AddLink(link.Groups[1].Value, asides);
        }

        asides.Add(Asides.FieldCodes, code[link.Length..]);
    }

    /// <summary>Without its scheme, an address that the link also shows is known as a repeat.</summary>
    private static void AddLink(string target, Asides asides) =>
        asides.Add(Links, Uri.UnescapeDataString(target.Replace("mailto:", "", StringComparison.OrdinalIgnoreCase)));

    /// <summary>The record holds a link's target or a form field's texts.</summary>
    private static void OpenFieldData(RtfGroup group)
    {
        var (data, asides) = (new RtfData(RtfDataKind.Unknown), group.Story.Asides);
        group.Data = data;
        EndWith(group, () =>
        {
            foreach (Match match in StoredText().Matches(Encoding.Latin1.GetString(data.ToArray())))
            {
                var text = match.Value.Replace("\0", "", StringComparison.Ordinal);
                if (text.Contains(':'))
                {
                    AddLink(text, asides);
                }
                else
                {
                    asides.Add(Asides.Details, text);
                }
            }
        });
    }

    [GeneratedRegex(@"^HYPERLINK\s+""([^""]*)""")]
    private static partial Regex Hyperlink();

    [GeneratedRegex(@"(?:[ -~]\x00){6,}|[ -~]{6,}")]
    private static partial Regex StoredText();

    /// <summary>The other properties are numbers that give a shape its form.</summary>
    private void AddShapeProperty(string value, Asides asides)
    {
        if (_name == "wzDescription")
        {
            asides.Add(Asides.AltText, value);
        }
        else if (
            _name == "gtextUNICODE"
            || _name.StartsWith("wz", StringComparison.Ordinal)
            || value.Any(char.IsLetter)
        )
        {
            asides.Add(Asides.Details, value);
        }
    }

    private void OpenPicture(RtfGroup group)
    {
        if (group.IsFallback && document.Files.Count > 0)
        {
            group.Data = new(RtfDataKind.Unknown);
        }
        else
        {
            OpenFile(group, document.Numbered("picture"), RtfDataKind.Unknown);
        }
    }

    private void OpenFile(RtfGroup group, string place, RtfDataKind kind)
    {
        group.Data = new(kind);
        document.Files.Add((place, group.Data));
    }
}

namespace CPcode.Compiler.Emit;

internal static class XmlDocs
{
    /// <summary>Writes an element with the author's text or, where there is none, with XML of our own.</summary>
    public static void Doc(this CodeWriter writer, string element, string authored, string fallbackXml)
    {
        var text = authored.Trim();
        var lines = text.Length == 0 ? [fallbackXml] : text.Split('\n').Select(CSharpText.Xml).ToArray();
        var closing = $"</{element.Split(' ')[0]}>";
        if (lines is [var only])
        {
            writer.Line($"/// <{element}>{only}{closing}");
            return;
        }

        foreach (var line in lines.Prepend($"<{element}>").Append(closing))
        {
            writer.Line($"/// {line}".TrimEnd());
        }
    }

    public static void Doc(this CodeWriter writer, string element, string xml) => writer.Doc(element, "", xml);
}

namespace CPcode.Content;

/// <summary>Tells HTML and OpenDocument from other XML, which is read as plain text.</summary>
internal static class MarkupSyntax
{
    private static readonly string[] HtmlRoots = ["<!doctype html", "<html"];
    private static readonly string[] SourceStarts = ["<?php", "<?=", "<%", "<template", "<script", "<#"];
    private static readonly string[] MarkdownLines = ["\n# ", "\n## ", "\n```"];
    private static readonly string[] HtmlTags =
    [
        "<head>",
        "<body",
        "</p>",
        "</div>",
        "</td>",
        "</span>",
        "</a>",
        "</b>",
        "</li>",
        "</font>",
        "</h1>",
        "<br>",
        "<br/>",
        "<br />",
        "<p>",
        "<meta ",
        "<input ",
        "<img ",
    ];

    public static bool IsOpenDocument(TextHead head) =>
        head.Text.StartsWith('<')
        && head.Text.Contains("<office:document", StringComparison.Ordinal)
        && head.Text.Contains("opendocument:xmlns:office", StringComparison.Ordinal)
        && !head.IsBinary;

    public static bool IsHtml(TextHead head)
    {
        if (!head.Text.StartsWith('<') || head.IsBinary)
        {
            return false;
        }

        if (IsSource(head.Text))
        {
            return false;
        }

        if (ContainsAny(head.Text, HtmlRoots))
        {
            return true;
        }

        // Other XML may have elements of the same names.
        return !head.Text.StartsWith("<?xml", StringComparison.Ordinal) && ContainsAny(head.Text, HtmlTags);
    }

    /// <summary>
    /// Whether tags only stand within a program, a component or Markdown, whose own lines its author needs.
    /// </summary>
    private static bool IsSource(ReadOnlySpan<char> text)
    {
        foreach (var start in SourceStarts)
        {
            if (text.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return ContainsAny(text, MarkdownLines) && !ContainsAny(text, HtmlRoots);
    }

    private static bool ContainsAny(ReadOnlySpan<char> text, string[] marks)
    {
        foreach (var mark in marks)
        {
            if (text.Contains(mark, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}

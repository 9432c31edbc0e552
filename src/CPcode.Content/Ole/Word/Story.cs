namespace CPcode.Content.Ole.Word;

/// <summary>The stretches of a document's text, in their order.</summary>
internal enum Story
{
    Body,
    Footnotes,
    Headers,
    Macros,
    Comments,
    Endnotes,
    TextBoxes,
    HeaderTextBoxes,
}

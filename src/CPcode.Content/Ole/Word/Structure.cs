namespace CPcode.Content.Ole.Word;

/// <summary>The numbers by which a document's header lists its structures.</summary>
internal enum Structure
{
    HeaderStories = 11,
    CharacterPages = 12,
    ParagraphPages = 13,
    Fonts = 15,
    BookmarkNames = 21,
    Commands = 24,
    AssociatedStrings = 32,
    Pieces = 33,
    CommentAuthors = 36,
    HeaderShapes = 41,
    Drawings = 50,
    RevisionAuthors = 51,
    HeaderTextBoxes = 58,
    Variables = 60,
    SaveHistory = 71,
}

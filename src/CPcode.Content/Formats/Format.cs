namespace CPcode.Content;

internal enum Format
{
    /// <summary>Also data of no known format, which is reported once it shows to be binary.</summary>
    Text,
    Html,
    OpenDocumentXml,
    Mail,
    Zip,

    /// <summary>A zip that is a package of parts. Only opening it shows that.</summary>
    Office,
    Gzip,
    Tar,
    Pdf,
    Ole,
    Rtf,
    Tnef,
    FlatOffice,
    Emf,
    Picture,

    /// <summary>7z, RAR, bzip2, xz or Zstandard.</summary>
    Packed,

    /// <summary>Skipped, but for a zip at its end.</summary>
    Program,
    Skipped,
    Unsupported,
}

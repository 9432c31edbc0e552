using UglyToad.PdfPig;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Exceptions;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>Walks a PDF with PdfPig, whose own recursion and loops have no bound that a caller could set.</summary>
internal static class PdfParser
{
    private const string TooDeep = "The PDF's objects are nested too deeply.";

    public static IEnumerable<PdfPiece> Parse(Stream seekable, CpContentOptions options, Action<long> charge)
    {
        var watch = new ParserWatch(options, charge);
        var pictures = watch.ReadsPictures ? new PdfPictures(watch) : null;
        using var document = Open(seekable, watch);
        document.AddPageFactory<DrawnPage, DrawnPageFactory>();
        var objects = new PdfObjects(document.Structure.TokenScanner, document.Structure.FilterProvider, watch);
        var extras = new PdfExtras(document, objects);

        // Fields come before pages, so that their pictures on the pages are known as repeats.
        var sections = Enumerable
            .Range(1, document.NumberOfPages)
            .Select(number =>
                Section($"page {number}", () =>
                    ReadPage(document.GetPage<DrawnPage>(number), $"page {number}", extras, pictures)
                )
            )
            .Prepend(Section("form", extras.ReadFields))
            .Prepend(Section("", () => CountPages(document, objects)))
            .Append(Section("XFA form", extras.ReadXfa))
            .Append(Section("attachments", extras.ReadAttachments))
            .Append(Section("bookmarks", extras.ReadBookmarks))
            .Append(Section("scripts", extras.ReadScripts))
            .Append(Section("properties", extras.ReadProperties));
        foreach (var piece in sections.SelectMany(pieces => pieces))
        {
            yield return piece;
        }

        IEnumerable<PdfPiece> Section(string place, Func<IEnumerable<PdfPiece>> read)
        {
            if (watch.IsSpent)
            {
                yield break;
            }

            var pieces = Failures.Catch(
                read,
                failure => PdfPiece.OfProblem(place, watch.TakeProblem() ?? failure),
                ProblemOf
            );
            foreach (var piece in pieces)
            {
                yield return piece;
            }

            if (watch.TakeProblem() is { } problem)
            {
                yield return PdfPiece.OfProblem(place, problem);
            }
        }
    }

    private static Problem ProblemOf(Exception failure) =>
        failure is PdfDocumentStackDepthException ? TooDeep : UnreadableException.ProblemOf(failure);

    private static PdfDocument Open(Stream seekable, ParserWatch watch)
    {
        try
        {
            return PdfDocument.Open(
                seekable,
                new()
                {
                    Logger = watch,
                    FilterProvider = new BoundedFilters(watch),
                    SkipMissingFonts = true,
                }
            );
        }
        catch (PdfDocumentEncryptedException)
        {
            throw new UnreadableException(Problem.Encrypted("The PDF is encrypted, and needs a password."));
        }
        catch (PdfDocumentStackDepthException)
        {
            throw new UnreadableException(TooDeep);
        }
        catch (Exception exception)
            when (exception is not (OperationCanceledException or IOException or OutOfMemoryException))
        {
            throw new UnreadableException(watch.TakeProblem() ?? "The PDF is damaged, and cannot be opened.");
        }
    }

    /// <summary>PdfPig leaves out the pages that it cannot find.</summary>
    private static IEnumerable<PdfPiece> CountPages(PdfDocument document, PdfObjects objects)
    {
        var stated = objects.Get<NumericToken>(document.Structure.Catalog.CatalogDictionary, "Pages", "Count");
        var lacksPages = stated is null || document.NumberOfPages < Math.Max(1, stated.Double);
        return lacksPages ? [PdfPiece.OfProblem("", "The PDF is damaged: pages are missing.")] : [];
    }

    private static IEnumerable<PdfPiece> ReadPage(DrawnPage page, string place, PdfExtras extras, PdfPictures? pictures)
    {
        yield return PdfPiece.OfText(place, PageLayout.ToText(page.Glyphs));
        if (page.FindProblem(arePicturesRead: pictures is not null) is { } problem)
        {
            yield return PdfPiece.OfProblem(place, problem);
        }
        else if (page.PictureShare > 0 && pictures is null)
        {
            yield return new(PdfPieceKind.UnreadPicture, $"{place} > pictures");
        }

        foreach (var piece in extras.ReadAnnotations(page, place).Concat(pictures?.Read(page, place) ?? []))
        {
            yield return piece;
        }
    }
}

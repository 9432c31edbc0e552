namespace CPcode.Files;

/// <summary>Turns a script's name for a file into a path in the granted folder, or refuses it.</summary>
internal static class FolderGuard
{
    private const string LeadsOutside = "The name leads outside the granted folder.";

    /// <summary>The path of the file's content, with every link followed.</summary>
    public static string Locate(CpGrants grants, string name, bool toWrite)
    {
        var (root, relative) = Check(grants, name, toWrite);
        return Follow(root, relative, name);
    }

    /// <summary>The path to delete. Where the name is a link, that is the link and not what it leads to.</summary>
    public static string LocateEntry(CpGrants grants, string name)
    {
        var (root, relative) = Check(grants, name, toWrite: true);
        Follow(root, relative, name);
        return Path.Join(Follow(root, Path.GetDirectoryName(relative) ?? "", name), Path.GetFileName(relative));
    }

    private static (string Root, string Relative) Check(CpGrants grants, string name, bool toWrite)
    {
        if (grants.Folder is null)
        {
            throw FileFailure.Denied(
                name,
                toWrite
                    ? "No folder is granted. Set CpGrants.Folder and CpGrants.AllowWrite."
                    : "No such file is compiled in, and no folder is granted. List it as a CPcodeData item, or set CpGrants.Folder."
            );
        }

        if (toWrite && !grants.AllowWrite)
        {
            throw FileFailure.Denied(name, "The granted folder is read-only. Set CpGrants.AllowWrite.");
        }

        if (RelativePath.IsAbsolute(name))
        {
            throw FileFailure.Denied(name, "The name is absolute. Give it relative to the granted folder.");
        }

        var relative = RelativePath.Resolve(name) ?? throw FileFailure.Denied(name, LeadsOutside);
        if (relative.Split('/', StringSplitOptions.RemoveEmptyEntries).Any(WindowsNames.IsSpecial))
        {
            throw FileFailure.Denied(name, "On Windows the name would be a device, a stream or another file.");
        }

        return (Resolve(grants.Folder, name), relative);
    }

    private static string Follow(string root, string relative, string name)
    {
        var path = Resolve(Path.Join(root, relative), name);

        if (!RealPath.IsWithin(root, path))
        {
            throw FileFailure.Denied(name, LeadsOutside);
        }

        return SpecialFiles.KindOf(path) == FileKind.Special
            ? throw FileFailure.Denied(name, "It is a device, a pipe or a socket.")
            : path;
    }

    private static string Resolve(string path, string name) =>
        RealPath.Of(path) ?? throw FileFailure.Denied(name, "Its links go round in a circle.");
}

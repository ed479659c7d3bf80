using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>Questions to which git may have no answer, as where there is no repository, or no git.</summary>
internal static class GitReader
{
    /// <summary>The index, as a revision.</summary>
    public const string Index = ":0";

    /// <summary>The lines that git prints. Null if it fails.</summary>
    public static string[]? AskGit(this ProjectFolder folder, params string[] arguments)
    {
        var output = folder.Files.Git.Run(folder.Root, arguments);
        return output.Succeeded ? output.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries) : null;
    }

    public static SourceFile ReadAt(this ProjectFolder folder, string revision, string name)
    {
        var blob = folder.Files.Git.Run(folder.Root, ["cat-file", "blob", $"{revision}:./{name}"]);
        return blob.Succeeded ? new SourceFile(name, blob.Bytes) : SourceFile.Missing(name);
    }
}

using Catalogs.Files;
using Catalogs.Messages;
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

    /// <summary>Missing if there is no such revision, or it has no such file.</summary>
    /// <exception cref="FileException">git has it, or may have, and does not show it.</exception>
    public static SourceFile ReadAt(this ProjectFolder folder, string revision, string name)
    {
        var place = $"{revision}:./{name}";
        var blob = folder.Files.Git.Run(folder.Root, ["cat-file", "blob", place]);
        if (blob.Succeeded)
            return new SourceFile(name, blob.Bytes);

        // git fails alike for a file that is not there and for one that it cannot read.
        var isInIndex = revision.StartsWith(':');
        if (isInIndex || folder.AskGit("ls-tree", revision, "--", name) is not [])
            folder.EnsureAbsent(isInIndex ? place : revision, blob);
        return SourceFile.Missing(name);
    }

    /// <summary>For when a question about a revision has failed, which is harmless only if there is none.</summary>
    /// <exception cref="FileException">There is one, or git cannot say.</exception>
    public static void EnsureAbsent(this ProjectFolder folder, string revision, GitOutput failure)
    {
        const int NoSuchRevision = 1;
        if (Repository.Of(folder).Value?.IsInitialised(folder.Files) != true)
            return;
        var found = folder.Files.Git.Run(folder.Root, ["rev-parse", "--verify", "--quiet", revision]);
        // A branch with no commits is still named by HEAD. One whose ref is damaged is not.
        var isAbsent =
            found.ExitCode == NoSuchRevision
            && (revision != "HEAD" || folder.AskGit("symbolic-ref", "--quiet", "HEAD") is not null);
        if (!isAbsent)
            throw new FileException(
                ReleaseProblems.HiddenHistory(failure.Error, failure.ExitCode != GitOutput.NotStarted)
            );
    }
}

using Catalogs.Features.Merge;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Pull;

/// <summary>Why <c>pull</c> refuses.</summary>
internal static class PullProblems
{
    public static Diagnostic CannotUninherit(
        Location? at,
        string group,
        string parent,
        List<string> packages,
        string rc
    ) =>
        Error(
            "cannot-pull",
            at,
            $"In {rc}, '{group}' lacks {Phrases.List(packages)}, "
                + $"but it inherits from '{parent}' and cannot drop an entry. "
                + $"Add the entry to '{group}' there, or remove it from '{parent}' too."
        );

    public static Diagnostic NeedsHistory(string source, string rc) =>
        Error(
            "cannot-pull",
            null,
            $"Without the history, an edit of {source} could be undone. Run 'yarn catalogs pull --force' to take "
                + $"what {rc} has, or 'yarn catalogs apply' to take what {source} has."
        );

    public static Diagnostic NothingToPull(string rc, string source) =>
        Error(
            "cannot-pull",
            null,
            $"{rc} has no catalogs, so pulling would empty {source}. Run 'yarn catalogs apply' instead."
        );

    public static Diagnostic CannotPullRemoval(Entry entry, string rc) =>
        Error(
            "cannot-pull",
            entry.Location,
            $"{rc} lacks {entry.Package} in '{entry.Group}', which is imported from {entry.Source}. "
                + "Run 'yarn catalogs apply' to bring it back. To be rid of it, leave it out with 'only'."
        ) with
        {
            Package = entry.Package,
        };

    /// <param name="inSource">What catalogs.yml says of it.</param>
    public static Diagnostic BothFilesChanged(
        Location? at,
        string[] path,
        string source,
        string inSource,
        string rc,
        string inRc
    ) =>
        Error(
            "cannot-pull",
            at,
            $"Both files changed {MergeProblems.Subject(path)}: in {source} it is {inSource}, in {rc} it is {inRc}. "
                + $"Make them agree, or run 'yarn catalogs pull --force' to take what {rc} has."
        );
}

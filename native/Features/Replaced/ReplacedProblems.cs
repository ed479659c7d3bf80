using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Replaced;

/// <summary>What <c>yarn version</c> and <c>yarn patch-commit</c> warn of.</summary>
internal static class ReplacedProblems
{
    public static Diagnostic ReferenceReplaced(string package, string reference, string range) =>
        LeftAlone(
            null,
            package,
            $"{package} is now {range} in place of \"{reference}\", whose entry cannot be changed from here. "
                + "Put that range in the entry, then write the reference again."
        );

    public static Diagnostic PeerNarrowed(string package, string range, List<string> workspaces) =>
        LeftAlone(
            null,
            package,
            $"The peer dependency {package} of {Phrases.List(workspaces)} follows the patched entry, "
                + $"so it will be published as {range}. Write a range there to admit more."
        );
}

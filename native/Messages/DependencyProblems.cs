using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>What validation finds in manifests. The caller adds the workspace, the place and the severity.</summary>
internal static class DependencyProblems
{
    /// <param name="alternative">Completes "Write the reference, or ...".</param>
    /// <param name="entryRange">Null when it is the same as the literal.</param>
    public static Diagnostic ShouldUseCatalog(Rewrite fix, string? entryRange, string alternative)
    {
        var literal = $"{fix.Dependency.Key}@{fix.Dependency.Range}";
        var reference = entryRange is null ? $"\"{fix.Range}\"" : $"\"{fix.Range}\" ({entryRange})";
        return Warning(
            "should-use-catalog",
            null,
            $"{literal} should use the catalog. Write {reference}, or {alternative}."
        );
    }

    /// <summary>For a literal that differs from its entry: the fix has a price, which comes with it.</summary>
    /// <param name="canAccept">Whether there is a catalogs.yml to hold an exception.</param>
    public static Diagnostic ShouldUseOtherRange(Rewrite fix, string entryRange, bool canAccept)
    {
        var package = fix.Dependency.Key;
        var cost = VersionMove.Between(package, fix.Dependency.Range, entryRange) switch
        {
            { IsDowngrade: true, Size: Bump.Major } => "is a downgrade to another major",
            { IsDowngrade: true } => "can downgrade it",
            { Size: Bump.Major } => "is an upgrade to another major",
            _ => "can change the installed version",
        };
        var keep = canAccept ? $" To keep the range, run 'yarn catalogs validate --accept {package}'." : "";
        var problem = ShouldUseCatalog(fix, entryRange, $"run 'yarn catalogs validate --fix --force {package}'");
        return problem with { Message = $"{problem.Message} Either {cost}.{keep}" };
    }

    /// <param name="advice">A sentence without its full stop.</param>
    public static Diagnostic MissingEntry(Dependency literal, int users, string advice)
    {
        var why = users >= 2 ? $"{users} workspaces use it" : "every package needs one";
        return Warning("missing-entry", null, $"{literal.Key}@{literal.Range} has no entry, and {why}. {advice}.");
    }

    public static Diagnostic MoreWarnings(int count) =>
        Warning(
            "more-warnings",
            null,
            $"And {Phrases.Count(count, "more warning")}. Run 'yarn catalogs validate' to see all."
        );

    public static Diagnostic ShouldUseCatalogButResolved(Rewrite fix, SwitchedResolution resolution) =>
        Warning(
            "should-use-catalog",
            null,
            $"{fix.Dependency.Key}@{fix.Dependency.Range} should use the catalog. Write \"{fix.Range}\". "
                + ResolutionAdvice(fix, resolution)
        );

    public static Diagnostic ResolutionMissesReference(Rewrite rewrite, SwitchedResolution resolution) =>
        Warning("left-alone", null, ResolutionAdvice(rewrite, resolution)) with
        {
            Package = rewrite.Dependency.Key,
        };

    public static Diagnostic ShouldAddFromCatalog(
        string package,
        string range,
        IEnumerable<string> groups,
        string command
    ) =>
        Warning(
            "should-use-catalog",
            null,
            $"{package}@{range} should use the catalog, which has it in {Phrases.List(groups)}. "
                + $"Run '{command}' in that workspace."
        );

    public static Diagnostic RestrictedReference(string package, string reference, string entryRange) =>
        Error(
            "restricted-reference",
            null,
            $"{package} uses \"{reference}\", but a 'restrict' rule forbids references in this workspace. "
                + $"Write \"{entryRange}\"."
        );

    public static Diagnostic PeerReference(string package, string reference, string? peerRange)
    {
        var advice = peerRange is null
            ? "Write a semver range."
            : $"Write \"{peerRange}\", or run 'yarn catalogs validate --fix'.";
        return Error(
            "peer-reference",
            null,
            $"the peer dependency {package} uses \"{reference}\", which Yarn would rewrite to \"*\". {advice} "
                + "Or set 'options.peerReferences: true' in catalogs.yml to keep it; "
                + "the price is that any Yarn without this plugin still rewrites it."
        );
    }

    public static Diagnostic UnusablePeerReference(string package, string reference, string entryRange) =>
        Error(
            "peer-reference",
            null,
            $"the peer dependency {package} uses \"{reference}\", but its entry, {entryRange}, is no semver range. "
                + "Write a semver range here, or in the entry."
        );

    public static Diagnostic BrokenReference(
        string package,
        string reference,
        string group,
        bool groupExists,
        string? betterReference,
        string? nearestPackage,
        string file
    )
    {
        var cause = groupExists ? $"the group '{group}' has no entry for it" : $"there is no group '{group}'";
        var advice = betterReference is not null
            ? $"Did you mean \"{betterReference}\"?"
            : Suggest(nearestPackage, $"Add the entry to {file}, or write a range.");
        return Error("broken-reference", null, $"{package} uses \"{reference}\", but {cause}. {advice}");
    }

    public static Diagnostic Replaced(Diagnostic broken, string resolution) =>
        broken with
        {
            Message = $"{broken.Message} It installs only because the resolution \"{resolution}\" replaces it.",
        };

    public static Diagnostic UnmatchedPattern(Location at, string pattern, bool isPath) =>
        Warning(
            "unmatched-pattern",
            at,
            $"The pattern '{pattern}' matches no workspace {(isPath ? "path" : "name")}. Correct or remove it; "
                + "a pattern with a '/' and no leading '@' matches paths, any other matches names."
        );

    private static string ResolutionAdvice(Rewrite rewrite, SwitchedResolution resolution)
    {
        if (!resolution.IsLost)
            return $"The resolution \"{resolution.Key}\" will then apply to it.";
        var key = Resolutions.KeyFor(rewrite.Workspace, rewrite.Dependency.Key, rewrite.Range);
        var fix = key is null
            ? "give the workspace a name and run this again"
            : $"add the key \"{key}\" with the same value";
        return $"The resolution \"{resolution.Key}\" does not match a reference: to keep it in force, {fix}.";
    }
}

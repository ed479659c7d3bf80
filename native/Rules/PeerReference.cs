using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>A peer dependency is a reference, where the project does not allow that or its entry is no range.</summary>
/// <param name="Unusable">The entry, if it is the cause.</param>
internal sealed record PeerReference(Workspace Workspace, Dependency Dependency, Entry? Unusable)
    : Finding(Workspace, Dependency, Level.Strict)
{
    private const string PeerCode = "peer-reference";

    public static Finding? Check(Dependency dependency, WorkspacePolicy policy)
    {
        if (dependency.Field != Field.PeerDependencies || !Ranges.IsReference(dependency.Range))
            return null;
        if (!policy.Policy.PeerReferences)
            return new PeerReference(policy.Workspace, dependency, Unusable: null);
        var entry = policy.Catalogs.FindUsedBy(dependency);
        return entry is null || CanBePeer(entry) ? null : new PeerReference(policy.Workspace, dependency, entry);
    }

    public override string? Suggest(CatalogSet catalogs) =>
        Ranges.ForPeer(Package, catalogs.FindUsedBy(Dependency)?.Range ?? "");

    public override Rewrite? Fix(Validator validator, bool mayChangeVersions) =>
        Suggest(validator.Catalogs) is { } range ? new Rewrite(Workspace, Dependency, range) : null;

    protected override Diagnostic Explain(Validator validator)
    {
        var subject = $"the peer dependency {Package} uses \"{Dependency.Range}\"";
        if (Unusable is not null)
            return Error(
                PeerCode,
                null,
                $"{subject}, but its entry, {Unusable.Range}, is no semver range. "
                    + "Write a semver range here, or in the entry."
            );
        var advice = Suggest(validator.Catalogs) is { } range
            ? $"Write \"{range}\", or run 'yarn catalogs validate --fix'."
            : "Write a semver range.";
        return Error(
            PeerCode,
            null,
            $"{subject}, which Yarn would rewrite to \"*\". {advice} "
                + "Or set 'options.peerReferences: true' in catalogs.yml to keep it; "
                + "the price is that any Yarn without this plugin still rewrites it."
        );
    }

    /// <summary>What a variable holds is only known to Yarn.</summary>
    private static bool CanBePeer(Entry entry) =>
        VariableDefault.HasVariable(entry.Range) || Ranges.ForPeer(entry.Package, entry.Range) is not null;
}

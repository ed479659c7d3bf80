using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>A workspace has a reference, although a <c>restrict</c> rule forbids it.</summary>
internal sealed record RestrictedReference(Workspace Workspace, Dependency Dependency)
    : Finding(Workspace, Dependency, Level.Strict)
{
    public static Finding? Check(Dependency dependency, WorkspacePolicy policy) =>
        policy.Rule == Usage.Restrict && dependency.Field != Field.Resolutions && Ranges.IsReference(dependency.Range)
            ? new RestrictedReference(policy.Workspace, dependency) { ByRule = true }
            : null;

    public override string? Suggest(CatalogSet catalogs)
    {
        var range = catalogs.FindUsedBy(Dependency)?.Range;
        return Dependency.Field == Field.PeerDependencies ? Ranges.ForPeer(Package, range ?? "") : range;
    }

    protected override Diagnostic Explain(Validator validator) =>
        Error(
            "restricted-reference",
            null,
            $"{Package} uses \"{Dependency.Range}\", but a 'restrict' rule forbids references in this workspace. "
                + $"Write \"{Suggest(validator.Catalogs) ?? "*"}\"."
        );
}

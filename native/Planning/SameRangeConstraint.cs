using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Planning;

/// <summary>Yarn locks one version for a range, so two that have the same range have the same version.</summary>
internal sealed class SameRangeConstraint(Choices first, Choices second, string package, CatalogStore store)
    : Constraint(first, second)
{
    private readonly int inFirst = first.Members.FindIndex(member => member.Package == package);
    private readonly int inSecond = second.Members.FindIndex(member => member.Package == package);

    public override bool Holds(Choice ofFirst, Choice ofSecond)
    {
        var (a, b) = (ofFirst.Landings[inFirst], ofSecond.Landings[inSecond]);
        return a.Version is null
            || b.Version is null
            || a.Version == b.Version
            || !Ranges.AreSame(store.Filled(a.Range), store.Filled(b.Range));
    }

    public override Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond)
    {
        var (other, landing) =
            lockstep == First ? (Second, ofSecond.Landings[inSecond]) : (First, ofFirst.Landings[inFirst]);
        return Hold.SharedRange(landing.Range, landing.Version, other.Lockstep.Label);
    }
}

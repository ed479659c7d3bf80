using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Safety;

/// <summary>Something that an edit would do, and that nobody asked for.</summary>
/// <param name="Cause">A clause, which also serves as the reason why a package is left out.</param>
/// <param name="Victims">What it would happen to, as the edit leaves them.</param>
internal sealed record Harm(string Code, string Cause, string Advice, params List<Dependent> Victims)
{
    public IEnumerable<string> Packages => Victims.Select(victim => victim.Package);

    /// <summary>A thousand workspaces can share one cause.</summary>
    public static List<Diagnostic> Describe(List<Harm> harms) =>
        [
            .. harms
                .DistinctBy(harm => $"{harm.Code} {harm.Victims[0].Line}")
                .Select(harm =>
                    Problem.About(
                        harm.Victims[0].Package,
                        Problem.Error(harm.Code, null, $"{harm.Cause}. Nothing was changed. {harm.Advice}")
                    )
                ),
        ];
}

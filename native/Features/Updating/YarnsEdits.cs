using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Updating;

/// <summary>
/// What Yarn's own <c>up</c>, or its screen, has done to the manifests in its memory. Yarn saves those.
/// </summary>
internal sealed class YarnsEdits
{
    private readonly LoadedProject project;

    public YarnsEdits(LoadedProject project, YarnsMemory memory)
    {
        (this.project, Memory) = (project, memory);
        var onDisk = project.Workspaces.ToDictionary(workspace => workspace.Path);
        foreach (var edited in memory.ReadWorkspaces().Where(each => onDisk.ContainsKey(each.Path)))
        {
            var workspace = onDisk[edited.Path];
            var before = workspace.Dependencies.ToLookup(each => each.Key);
            foreach (var dependency in edited.Dependencies.Where(each => each.IsInstalled))
            {
                if (
                    before[dependency.Key].FirstOrDefault(each => each.Field == dependency.Field) is { } old
                    && old.Range != dependency.Range
                )
                    Changed.Add(new Rewrite(workspace, old, dependency.Range));
            }
        }
    }

    public YarnsMemory Memory { get; }

    public List<Rewrite> Changed { get; } = [];

    /// <summary>The literals that got another range, as the user's own choice.</summary>
    public IEnumerable<Target> Targets =>
        Changed
            .Where(IsOfLiteral)
            .Select(each =>
                Target.Of(new Declared(each.Workspace, each.Dependency), Intent.Named) with
                {
                    Typed = each.Range,
                }
            );

    /// <summary>The project to plan on: with the references that were moved, and its literals as they were.</summary>
    public LoadedProject Project =>
        project with
        {
            Workspaces = Rewrite.Apply(project.Workspaces, Changed.Where(each => !IsOfLiteral(each))),
        };

    public Staging Undone =>
        new([], [.. Changed.Select(each => StagedDependency.Of(each with { Range = each.Dependency.Range }))]);

    /// <summary>The edits of a plan that goes on from these.</summary>
    public Outcome<UpdateResult> With(Plan plan, Consent consent)
    {
        // Each literal that the plan is about is staged, also where it puts back what Yarn has changed.
        var rewrites = plan
            .Verdicts.SelectMany(
                verdict => verdict.Member.Lockstep.Literals,
                (verdict, each) => each.To(verdict.Landing.Range)
            )
            .Union(plan.Rewrites)
            .ToList();
        var planned = Update.Of(
            project.Store,
            plan,
            rewrites.ConvertAll(each => each with { Workspace = each.Workspace with { Manifest = null } })
        );
        if (planned.IsRefused)
            return planned;

        var chosen = plan
            .Verdicts.Where(verdict => verdict.Member.Lockstep.IsChosen)
            .ToLookup(verdict => verdict.Entry.Package);
        return planned.Value with
        {
            ByYarn =
            [
                .. Changed.ExceptBy(
                    rewrites.Select(each => each.Dependency),
                    each => each.Dependency,
                    ReferenceEqualityComparer.Instance
                ),
            ],
            InMemory = Memory.ReadWorkspaces(),
            Consent = consent with
            {
                GoBack = planned.Value.Consent.GoBack,
                Packages = consent.Packages.Union(chosen.Select(alike => alike.Key)).ToHashSet(),
                Updates = (group, package) =>
                    group is not { } name
                    || chosen[package].Any(verdict => verdict.Member.Lockstep.Groups.Contains(name)),
            },
        };
    }

    private static bool IsOfLiteral(Rewrite rewrite) =>
        GroupName.UsedBy(rewrite.Dependency.Range) is null && GroupName.UsedBy(rewrite.Range) is null;
}

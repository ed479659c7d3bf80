using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Operations;
using Catalogs.Operations.Host;
using Catalogs.Operations.Updates;
using Catalogs.Operations.Updates.Planning;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands.Protocol1;

internal sealed record UpBeginRequest(
    IReadOnlyList<string>? Packages = null,
    string? Group = null,
    BareFlag? BareCatalog = null
);

internal sealed record UpBeginResult(UpPatterns Patterns) : Result;

internal sealed record UpBeginResponse(IReadOnlyList<string> Packages, string? Group) : Response;

/// <summary>Reads the arguments of <c>yarn up</c>, and takes the lock before Yarn reads the manifests.</summary>
internal sealed class UpBeginStep : Command<CatalogStore, UpBeginRequest, UpBeginResult>
{
    public override string Name => "up-begin";
    public override Type ResponseType => typeof(UpBeginResponse);

    protected override Role Role => Role.Step;

    protected override bool Writes(UpBeginRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, UpBeginRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreToSync(CatalogStore project, UpBeginRequest request) => project;

    protected override CatalogStore? StoreInStep(CatalogStore project, UpBeginRequest request) => null;

    protected override Outcome<UpBeginResult> Decide(CatalogStore project, UpBeginRequest request)
    {
        var typed = new UpRequest
        {
            Packages = request.Packages ?? [],
            Group = request.Group,
            BareCatalog = request.BareCatalog,
        };
        var patterns = UpPatterns.Read(typed, project.Catalogs);
        return patterns.IsRefused ? patterns.Refusal : new UpBeginResult(patterns.Value);
    }

    protected override Response Respond(UpBeginResult result, Rendering rendering) =>
        new UpBeginResponse(result.Patterns.Words, result.Patterns.Group?.Name.ToString());
}

internal sealed record UpPrepareRequest(string? Group = null, IReadOnlyList<UpMatch>? Matches = null) : YarnsMemory;

/// <summary>Picks the entries for what the caller has matched, and says what to look up for each.</summary>
internal sealed class UpPrepareStep : Command<CatalogStore, UpPrepareRequest, LookupsResult>
{
    public override string Name => "up-prepare";
    public override Type ResponseType => typeof(LookupsResponse);

    protected override Role Role => Role.StepBeforeInstall;

    protected override CatalogStore? Load(ProjectLoader loader, UpPrepareRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreInStep(CatalogStore project, UpPrepareRequest request) => project;

    protected override Outcome<LookupsResult> Decide(CatalogStore project, UpPrepareRequest request)
    {
        List<Diagnostic> problems = [];
        List<Lookup> lookups = [];
        var group = request.Group is null ? null : project.Catalogs[GroupName.Parse(request.Group)];
        foreach (
            var target in new UpTargets(new LoadedProject(project, request.ReadWorkspaces()), group, problems).Of(
                request.Matches ?? [],
                null
            )
        )
        {
            var entry = project.Catalogs.Find(target.Group, target.Package)!;
            var lookup = Lookup.Of(entry);
            var isGlob = target.Intent == Intent.Glob;
            if (lookup is null && (isGlob || target.Typed is null))
            {
                problems.Add(
                    UpdateProblems.EntryLeft(entry.Location, entry.Package, entry.Range, Hold.NoRegistry.Detail!)
                );
                continue;
            }
            var name = lookup is not null && Ranges.IsLiteral(target.Typed ?? "*") ? lookup.Name : entry.Package;
            lookups.Add(
                new Lookup(
                    target.Group.Text,
                    entry.Package,
                    entry.Range,
                    name,
                    target.Typed,
                    entry.Parse()?.Form?.Modifier
                )
                {
                    ByGlob = isGlob,
                    VersionsIn = isGlob ? lookup!.VersionsIn : null,
                }
            );
        }
        return new LookupsResult(lookups) { Problems = problems };
    }

    protected override Response Respond(LookupsResult result, Rendering rendering) =>
        new LookupsResponse(result.Lookups);
}

/// <param name="Lookups">Each with the range that Yarn's <c>up</c> would write as its result.</param>
/// <param name="KeepsForm">Whether no flag has said how to write the ranges.</param>
internal sealed record UpStepRequest(IReadOnlyList<Lookup>? Lookups = null, bool KeepsForm = false) : YarnsMemory;

internal sealed record UpStepResult(UpdateResult Update, IReadOnlyList<Lookup> ToRefresh) : Result;

/// <param name="ToRefresh">The entries that keep their range, and move to its highest version in the lockfile.</param>
internal sealed record UpStepResponse(IReadOnlyList<Line> AtInstall, IReadOnlyList<Lookup> ToRefresh) : Response;

internal sealed class UpStep : Command<LoadedWorkspace, UpStepRequest, UpStepResult>
{
    public override string Name => "up";
    public override Type ResponseType => typeof(UpStepResponse);

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(UpStepRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, UpStepRequest request) => loader.CurrentWorkspace();

    protected override CatalogStore? StoreInStep(LoadedWorkspace project, UpStepRequest request) => project.Store;

    protected override Outcome<UpStepResult> Decide(LoadedWorkspace project, UpStepRequest request)
    {
        var store = project.Store;
        var lookups = (request.Lookups ?? [])
            .Where(each =>
                each.Result is not null && store.Catalogs.Find(new GroupName(each.Catalog), each.Package) is not null
            )
            .ToList();
        var host = new AnsweredHost(lookups.ConvertAll(AsVersions), request, knowsLocks: false);
        var goal = new Goal(lookups.ConvertAll(each => TargetOf(each, project, request.KeepsForm)));
        var plan = Planner.Plan(new LoadedProject(store, request.ReadWorkspaces()), goal, host);
        var planned =
            plan.Failures.Count > 0 ? Update.Refuse(plan, UpdateProblems.NothingUpdated()) : Update.Of(store, plan);
        var result = planned.IsRefused ? planned : Update.Install(store, planned.Value, request, store.Warnings, host);
        if (result.IsRefused)
            return result.Refusal;

        // The lockfile has one version for a range, whichever groups have it.
        var unchanged = plan
            .Verdicts.Where(verdict => verdict is { Moves: false, Hold: null })
            .Select(verdict => verdict.Entry.Package)
            .ToHashSet();
        return new UpStepResult(
            result.Value,
            lookups.FindAll(each => unchanged.Contains(each.Package) && !(each.ByGlob && IsHeldAnywhere(each, store)))
        )
        {
            Edits = result.Value.Edits,
            Staging = result.Value.Staging,
        };
    }

    protected override void Render(UpStepResult result, Report report) => UpdateView.Render(result.Update, report);

    protected override Response Respond(UpStepResult result, Rendering rendering) =>
        new UpStepResponse(rendering.ForInstall(result.Update.AtInstall), result.ToRefresh);

    private static bool IsHeldAnywhere(Lookup lookup, CatalogStore store) =>
        store.Catalogs.Groups.Exists(group =>
            store.Catalogs.Find(group.Name, lookup.Package)?.Range == lookup.Range
            && store.Policy.RuleFor(group.Name, lookup.Package) is { Allow: not Bump.Major }
        );

    /// <summary>
    /// The version in a result that Yarn has looked up. Null for a range that was typed or picked whole.
    /// </summary>
    private static string? VersionIn(Lookup lookup) =>
        lookup.IsPicked || lookup.Result == lookup.Selector
            ? null
            : VersionNumber.Parse(lookup.Result!.TrimStart('^', '~'))?.Text;

    private static Lookup AsVersions(Lookup lookup)
    {
        var version = VersionIn(lookup) ?? ParsedRange.Of(lookup.Package, lookup.Result)?.Floor?.Text;
        return lookup with { Result = version, Latest = version };
    }

    private static Target TargetOf(Lookup lookup, LoadedWorkspace project, bool keepsForm)
    {
        var intent =
            lookup.IsPicked ? Intent.Picked
            : lookup.ByGlob ? Intent.Glob
            : Intent.Named;
        var target = new Target(
            Movers.HomeOf(project.Store, new GroupName(lookup.Catalog), lookup.Package),
            lookup.Package,
            intent
        );
        if (VersionIn(lookup) is not { } version)
            return target with { Typed = PathRanges.Move(lookup.Result!, project.Current.Path, ".") };

        // Yarn drops a ^ or ~ that would install a higher version than the tagged one.
        var modifier = lookup.Result![..^version.Length];
        var hasLostModifier = modifier == "" && !string.IsNullOrEmpty(lookup.Modifier);
        return target with { Typed = lookup.Selector, Modifier = keepsForm && !hasLostModifier ? null : modifier };
    }
}

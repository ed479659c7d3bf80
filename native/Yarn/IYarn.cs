using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Yarn;

/// <summary>
/// What only Yarn knows or can do. A command asks, and hands the answers to functions that decide. If Yarn
/// gives up meanwhile, as when a package cannot be fetched, the question throws and the command ends with no edit.
/// </summary>
internal interface IYarn
{
    /// <summary>
    /// Has Yarn go on as if these entries were in the rc, which they will be once the command succeeds.
    /// </summary>
    void Assume(Staging applied);

    /// <summary>The manifests as they are in Yarn's memory.</summary>
    YarnsMemory Manifests();

    /// <summary>Lets Yarn's own <c>add</c> or <c>up</c> edit the manifests in memory, and gives the result.</summary>
    YarnsMemory RunCommand(CommandQuestion question);

    /// <summary>The names that Yarn's own matcher takes a pattern to match.</summary>
    IReadOnlyList<string> Match(MatchQuestion question);

    /// <summary>The references that Yarn's other plugins add. Null if one of them fails.</summary>
    IReadOnlyList<PluginUse>? PluginUses();

    /// <summary>What the lockfile has for these packages.</summary>
    LockedAnswer Locked(IReadOnlyList<string> packages);

    /// <summary>What the registries have, with one answer for each package, in any order.</summary>
    IReadOnlyList<RegistryAnswer> Versions(IReadOnlyList<RegistryQuestion> packages);

    /// <param name="ids">Each as <c>name@version</c>. Each is in one of the answers.</param>
    IReadOnlyList<Details> Details(IReadOnlyList<string> ids);

    GraphAnswer Graph(GraphQuestion question);

    AdvisoriesAnswer Advisories(AdvisoriesQuestion question);

    /// <summary>One file out of a package, which enters neither the lockfile nor the cache.</summary>
    FetchAnswer Fetch(FetchQuestion question);

    /// <summary>Null when the user breaks off.</summary>
    /// <param name="context">To show above the question.</param>
    bool? Confirm(string question, bool byDefault, IReadOnlyList<Diagnostic> context);

    /// <summary>Has Yarn resolve and fetch the project as some edits would leave it. No file is written yet.</summary>
    /// <returns>All that the lockfile will have.</returns>
    LockedAnswer Resolve(PlannedInstall planned);

    /// <summary>Has Yarn resolve and fetch some edits, and gives the lockfile that it would write for them.</summary>
    LockfileAnswer Lockfile(LockfileQuestion question);

    RunAnswer Run(RunQuestion question);

    /// <inheritdoc cref="InstallPathsAnswer"/>
    IReadOnlyList<string> InstallPaths();

    /// <summary>Shows a line of progress at once.</summary>
    void Tell(string text);

    /// <summary>Runs <c>yarn constraints</c>, if the project has any, as if these files were written.</summary>
    ConstraintsAnswer Constraints(IReadOnlyList<TrialFile> files);
}

/// <param name="Arguments">To take in place of those that were typed.</param>
/// <param name="Hidden">The dependencies that the command is not to see, and so leaves as they are.</param>
internal sealed record CommandQuestion(IReadOnlyList<string> Arguments, IReadOnlyList<StagedDependency> Hidden);

internal sealed record MatchQuestion(string Pattern, IReadOnlyList<string> Names);

/// <param name="Locks">The versions that Yarn is to take.</param>
/// <param name="Warnings">For standard error, before the install.</param>
/// <param name="AtInstall">For its validation step.</param>
internal sealed record PlannedInstall(
    Staging Staging,
    IReadOnlyList<LockedVersion> Locks,
    IReadOnlyList<Diagnostic> Warnings,
    IReadOnlyList<Diagnostic> AtInstall
);

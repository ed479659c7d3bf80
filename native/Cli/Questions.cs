using Catalogs.Model;
using Catalogs.Output.Formats;
using Catalogs.Yarn;

namespace Catalogs.Cli;

/// <summary>Exactly one of these is set. Each names the type of the line that answers it.</summary>
internal sealed class Question
{
    [AnsweredBy(typeof(ConfirmAnswer))]
    public ConfirmQuestion? Confirm { get; init; }

    [AnsweredBy(typeof(MatchAnswer))]
    public MatchQuestion? Match { get; init; }

    [AnsweredBy(typeof(PluginUsesAnswer))]
    public bool? PluginUses { get; init; }

    [AnsweredBy(typeof(LockedAnswer))]
    public IReadOnlyList<string>? Locked { get; init; }

    [AnsweredBy(typeof(VersionsAnswer))]
    public IReadOnlyList<RegistryQuestion>? Versions { get; init; }

    [AnsweredBy(typeof(DetailsAnswer))]
    public IReadOnlyList<string>? Details { get; init; }

    [AnsweredBy(typeof(GraphAnswer))]
    public GraphQuestion? Graph { get; init; }

    [AnsweredBy(typeof(AdvisoriesAnswer))]
    public AdvisoriesQuestion? Advisories { get; init; }

    [AnsweredBy(typeof(FetchAnswer))]
    public FetchQuestion? Fetch { get; init; }

    [AnsweredBy(typeof(YarnsMemory))]
    public bool? Manifests { get; init; }

    [AnsweredBy(typeof(YarnsMemory))]
    public CommandQuestion? Command { get; init; }

    [AnsweredBy(typeof(LockedAnswer))]
    public ResolveQuestion? Resolve { get; init; }

    [AnsweredBy(typeof(ConstraintsAnswer))]
    public IReadOnlyList<TrialFile>? Constraints { get; init; }

    [AnsweredBy(typeof(LockfileAnswer))]
    public LockfileQuestion? Lockfile { get; init; }

    [AnsweredBy(typeof(RunAnswer))]
    public RunQuestion? Run { get; init; }

    [AnsweredBy(typeof(InstallPathsAnswer))]
    public bool? InstallPaths { get; init; }

    [AnsweredBy(typeof(EmptyRequest))]
    public string? Tell { get; init; }

    /// <summary>Goes with any of them: entries that Yarn is to take as if the rc had them.</summary>
    public Staging? Assume { get; set; }
}

/// <summary>For the shim's generated types.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AnsweredByAttribute(Type answer) : Attribute
{
    public Type Answer { get; } = answer;
}

/// <param name="Lines">To print above the question.</param>
internal sealed record ConfirmQuestion(string Text, bool ByDefault, IReadOnlyList<Line> Lines);

/// <param name="Yes">Left out when the user breaks off.</param>
internal sealed record ConfirmAnswer(bool? Yes = null);

/// <param name="Uses">Left out if a plugin fails.</param>
internal sealed record PluginUsesAnswer(IReadOnlyList<PluginUse>? Uses = null);

internal sealed record MatchAnswer(IReadOnlyList<string> Names);

internal sealed record VersionsAnswer(IReadOnlyList<RegistryAnswer> Packages);

internal sealed record DetailsAnswer(IReadOnlyList<Details> Details);

/// <summary>A <see cref="PlannedInstall"/>, with its problems in words.</summary>
internal sealed record ResolveQuestion(
    Staging Staging,
    IReadOnlyList<LockedVersion> Locks,
    IReadOnlyList<Line> Warnings,
    IReadOnlyList<Line> AtInstall
);

using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Editing;

/// <summary>What a command decided, as plain data. Deciding neither writes nor prints.</summary>
internal record Result
{
    /// <summary>The edits to commit, in an order that leaves a usable project after each one.</summary>
    public IReadOnlyList<FileEdit> Edits { get; init; } = [];

    /// <summary>The same edits for Yarn's memory, when it has to resolve them before they are written.</summary>
    public Staging? Staging { get; init; }

    /// <summary>The versions that Yarn is to take when it resolves them.</summary>
    public IReadOnlyList<LockedVersion> Locks { get; init; } = [];

    /// <summary>For the validation step of the install that resolves them.</summary>
    public IReadOnlyList<Diagnostic> AtInstall { get; init; } = [];

    /// <summary>For standard error, before that install.</summary>
    public IReadOnlyList<Diagnostic> BeforeInstall { get; init; } = [];

    public IReadOnlyList<Diagnostic> Problems { get; init; } = [];

    public Consent Consent { get; init; } = Consent.None;

    /// <summary>The workspaces before the staged edits, if Yarn's own command has changed them in its memory.</summary>
    public List<Workspace>? InMemory { get; init; }

    /// <summary>What the lockfile has, once Yarn has resolved the edits.</summary>
    public LockedRanges? Resolved { get; init; }
}

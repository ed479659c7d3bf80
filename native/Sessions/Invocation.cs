using Catalogs.Model;
using Catalogs.Output.Formats;
using Catalogs.Project.Rc;

namespace Catalogs.Sessions;

/// <summary>What any request can say: where to run, whether to write, and how to answer.</summary>
internal record Invocation
{
    public string Cwd
    {
        get => field ?? ".";
        init;
    }
    public string RcFilename
    {
        get => field ?? RcFile.UsualName;
        init;
    }

    /// <summary>Yarn's list of workspaces, for patterns that only it can expand.</summary>
    public IReadOnlyList<string>? WorkspacePaths { get; init; }

    /// <summary>The references that Yarn's other plugins add, for an operation that counts uses.</summary>
    public IReadOnlyList<PluginUse>? PluginUses { get; init; }

    /// <summary>Write nothing, and fail if there is work to do.</summary>
    public bool Check { get; init; }

    /// <summary>
    /// Keep edits that Yarn has to resolve until a <c>commit</c> request, rather than write them now.
    /// </summary>
    public bool Defer { get; init; }

    /// <summary>
    /// The caller answers questions. It is then asked to resolve the edits before they are written, and needs no
    /// <see cref="Defer"/>.
    /// </summary>
    public bool Answers { get; init; }

    /// <summary>Say which files the answer rests on.</summary>
    public bool ListsFiles { get; init; }

    public Format Format { get; init; }
    public bool Colour { get; init; }
}

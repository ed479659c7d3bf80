using Catalogs.Output.Formats;
using Catalogs.Project.Rc;

namespace Catalogs.Sessions;

/// <summary>What any request can say: where to run, and how to answer.</summary>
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

    /// <summary>Write nothing, and fail if there is work to do.</summary>
    public bool Check { get; init; }

    /// <summary>Whether there is a user at a terminal, to say yes or no.</summary>
    public bool CanAsk { get; init; }

    /// <summary>Say which files the answer rests on.</summary>
    public bool ListsFiles { get; init; }

    public bool Json { get; init; }
    public bool Colour { get; init; }

    /// <summary>Whether problems become GitHub's annotations. Only a command's own flag asks for that.</summary>
    internal bool Annotates { get; init; }

    internal Format Format =>
        Json ? Format.Json
        : Annotates ? Format.Github
        : Format.Text;
}

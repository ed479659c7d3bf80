namespace Catalogs.Files;

/// <summary>The user's git. Only <c>--branches</c> changes a repository with it.</summary>
internal interface IGit
{
    /// <summary>
    /// Runs git in a folder and waits for it. A git that cannot be started is a failure like any other.
    /// </summary>
    GitOutput Run(string folder, IReadOnlyList<string> arguments, byte[]? input = null);
}

/// <param name="Error">What git printed on stderr, or why it could not be started.</param>
internal sealed record GitOutput(int ExitCode, byte[] Bytes, string Error)
{
    /// <summary>The exit code when there is no git to run.</summary>
    public const int NotStarted = -1;

    public bool Succeeded => ExitCode == 0;

    /// <summary>The output without its closing line break.</summary>
    public string Text => System.Text.Encoding.UTF8.GetString(Bytes).TrimEnd('\r', '\n');
}

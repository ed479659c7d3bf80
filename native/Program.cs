using Catalogs.Cli;
using Catalogs.Messages;

try
{
    if (args is ["--stdio"])
    {
        StdioServer.Serve(StandardStreams.OpenInput(), StandardStreams.OpenOutput());
        return 0;
    }

    if (LspCommand.IsAskedFor(args))
        return LspCommand.Serve(StandardStreams.OpenInput(), StandardStreams.OpenOutput());

    using var terminal = new Terminal();
    return new Standalone(terminal).Run(args);
}
catch (IOException)
{
    // Standard output is closed or full, so there is nowhere to say so.
    return 1;
}
catch (Exception error)
{
    using var terminal = new Terminal();
    return terminal.Refuse(FileProblems.Bug(error).Message);
}

using Catalogs.Hosts;
using Catalogs.Messages;

try
{
    if (args is ["--stdio"])
    {
        StdioHost.Serve(StandardStreams.OpenInput(), StandardStreams.OpenOutput());
        return 0;
    }

    if (LspHost.IsAskedFor(args))
        return LspHost.Serve(StandardStreams.OpenInput(), StandardStreams.OpenOutput());

    using var terminal = new Terminal();
    return new CommandLineHost(terminal).Run(args);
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

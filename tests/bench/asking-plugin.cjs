// The least that a look-up through Yarn can do: its command asks for the latest version of each entry, and prints nothing.
module.exports = {
  name: "asking",
  factory(require) {
    const { Configuration, Project, structUtils, ThrowReport } = require("@yarnpkg/core");
    class AskCommand extends require("@yarnpkg/cli").BaseCommand {
      static paths = [["ask"]];

      async execute() {
        const configuration = await Configuration.find(this.context.cwd, this.context.plugins);
        const { project } = await Project.find(configuration, this.context.cwd);
        const resolver = configuration.makeResolver();
        const options = { project, resolver, report: new ThrowReport() };
        const ask = (name) => resolver.getCandidates(structUtils.parseDescriptor(`${name}@npm:latest`), {}, options);
        await Promise.all([...configuration.get("catalog").keys()].map(ask));
      }
    }
    return { commands: [AskCommand] };
  },
};

// The floor: a plugin whose one command does nothing.
module.exports = {
  name: "noop",
  factory: (require) => ({
    commands: [
      class extends require("@yarnpkg/cli").BaseCommand {
        static paths = [["noop"]];
        async execute() {}
      },
    ],
  }),
};

// Starts changesets 3, which asks for Node 22, on Node 20 too. Its own bin.js calls more that Node 20 lacks, and imports
// the package by the name that is version 2's here.
Promise.withResolvers ??= () => {
  const resolvers = {};
  resolvers.promise = new Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return resolvers;
};

await import("changesets-3");

// The parts of the .NET runtime's JavaScript that main.ts uses.
declare module "dotnet:dotnet.js" {
  interface Runtime {
    setModuleImports(name: string, functions: object): void;
    runMain(assembly: string, words: string[]): Promise<number>;
  }
  export const dotnet: { withConfig(config: object): { create(): Promise<Runtime> } };
}

declare module "dotnet:dotnet.boot.js" {
  export const config: {
    mainAssemblyName: string;
    resources: Record<"wasmNative" | "coreAssembly" | "assembly", { name: string }[]>;
  };
}

declare module "dotnet:*";

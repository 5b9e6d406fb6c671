/** scripts/support/carried.js builds this from the installed package, for bundles, which travel without it. */
declare module 'carried:node-gyp-build' {
  export interface NodeGypBuild {
    /** The binary under `folder` that fits this system. It throws if there is none. */
    resolve(folder: string): string;
  }

  /** Runs the package's code, with these two in the place of `require` and `process`. */
  export function createNodeGypBuild(builtin: (name: string) => unknown, host: object): NodeGypBuild;
}

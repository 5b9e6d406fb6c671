// Node's own modules, without an import, so that browsers and bundlers need no shim.

export const fs = () => globalThis.process.getBuiltinModule('node:fs');
export const path = () => globalThis.process.getBuiltinModule('node:path');
export const requireFrom = (file: string) => globalThis.process.getBuiltinModule('node:module').createRequire(file);

/** The result of `action`, unless it throws, as nearly anything may where permissions are in force. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function environmentVariable(name: string): string | undefined {
  return attempt(() => globalThis.process.env[name]) || undefined;
}

/** Whether this is Node, Bun or Deno. */
export function hasAddons(): boolean {
  return typeof globalThis.process?.getBuiltinModule === 'function' && typeof globalThis.process.dlopen === 'function';
}

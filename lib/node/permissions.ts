interface DenoPermissions {
  querySync(descriptor: { name: string }): { state: string; partial?: boolean };
}

/** Deno keeps /dev, /proc and their like from a program that lacks any of these. */
const DENO_PERMISSIONS = ['read', 'write', 'net', 'env', 'sys', 'run', 'ffi'];

/** Whether the runtime may forbid a file that the system allows. Only `node:fs` knows which. */
export function hasPermissionsInForce(): boolean {
  const permissions = (globalThis as { Deno?: { permissions: DenoPermissions } }).Deno?.permissions;
  if (permissions === undefined) return 'permission' in process && process.permission !== undefined;
  return DENO_PERMISSIONS.map((name) => permissions.querySync({ name })).some(
    ({ state, partial }) => state !== 'granted' || partial,
  );
}

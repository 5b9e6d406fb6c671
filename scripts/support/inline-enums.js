import { readdirSync, readFileSync } from 'node:fs';

/**
 * An esbuild plugin. Without bundling, esbuild writes an enum's members as numbers only in the file that declares it.
 * So each file that imports one gets the declaration instead, and loses it again as unused.
 */
export function inlineEnums() {
  const declarations = new Map();
  for (const name of readdirSync('lib', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    for (const [, declaration, key] of readFileSync(`lib/${name}`, 'utf8').matchAll(
      /^export (enum (\w+) \{.*?^\})/gms,
    )) {
      if (declarations.has(key)) throw new Error(`Two exported enums are named ${key}`);
      declarations.set(key, declaration);
    }
  }

  function rewrite(source) {
    const added = [];
    const rest = source.replace(/^import \{([^}]*)\}(?= from '\.)/gm, (_, list) => {
      const names = list.split(',').map((name) => name.trim());
      added.push(...names.filter((name) => declarations.has(name)).map((name) => declarations.get(name)));
      return `import { ${names.filter((name) => !declarations.has(name)).join(', ')} }`;
    });
    return [rest, ...added].join('\n');
  }

  return {
    name: 'inline-enums',
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: rewrite(readFileSync(path, 'utf8')), loader: 'ts' }));
    },
  };
}

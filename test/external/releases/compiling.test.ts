// Writes a line of TypeScript for each way to use each export of a release. A line that compiles against the release
// must compile against main.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, describe, expect, test } from 'vitest';
import { RELEASES } from '../../../scripts/support/releases.js';
import { isSkipped, main, releases } from './versions.ts';

const scratch = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
};

/** Parses the declarations of the language and of Node once, for all the programs. */
const host = ts.createCompilerHost(OPTIONS);
const { getSourceFile } = host;
const parsed = new Map();
host.getSourceFile = (path, ...rest) => parsed.get(path) ?? parsed.set(path, getSourceFile(path, ...rest)).get(path);

function entriesOf({ folder }) {
  const { exports } = JSON.parse(readFileSync(join(folder, 'package.json')));
  return Object.keys(exports).flatMap((path) => (exports[path].types ? path.slice(1) : []));
}

/** Compiles lines in a project that has the types of one version under the name `old`, and of another under `now`. */
function compile(lines, old, now) {
  const project = mkdtempSync(join(scratch, 'project-'));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(join(main.folder, 'node_modules/@types'), join(project, 'node_modules/@types'));
  for (const [name, { folder }] of Object.entries({ old, now })) {
    const copy = join(project, 'node_modules', name);
    cpSync(join(folder, 'dist/types'), join(copy, 'dist/types'), { recursive: true });
    writeFileSync(
      join(copy, 'package.json'),
      JSON.stringify({ ...JSON.parse(readFileSync(join(folder, 'package.json'))), name }),
    );
  }
  const imports = entriesOf(old).map(
    (entry, i) => `import * as old${i} from 'old${entry}'; import * as now${i} from 'now${entry}';`,
  );
  const path = join(project, 'program.mts');
  writeFileSync(path, [`${imports.join(' ')} declare function some<T>(): T;`, ...lines].join('\n'));
  const program = ts.createProgram([path], { ...OPTIONS, typeRoots: [join(project, 'node_modules/@types')] }, host);
  return { program, file: program.getSourceFile(path) };
}

function failing(lines, old, now) {
  const { program, file } = compile(lines, old, now);
  const faults = program
    .getSemanticDiagnostics(file)
    .map(({ start }) => file.getLineAndCharacterOfPosition(start).line);
  expect([program.getSyntacticDiagnostics(file), faults.includes(0)]).toEqual([[], false]);
  return new Set(faults.map((line) => lines[line - 1]));
}

function usesOfFunction(path) {
  const [old, now] = [`old${path}`, `now${path}`];
  const argument = (i) => `some<Parameters<typeof ${old}>[${i}]>()`;
  return [
    ...[0, 1, 2, 3, 4].map(
      (count) => `${now}(${Array.from({ length: count }, (_, i) => argument(i))}) satisfies ReturnType<typeof ${old}>;`,
    ),
    ...['string', 'Buffer', 'number', 'bigint'].flatMap((type) => [
      `some<${type}[]>().map(${now});`,
      `some<Promise<${type}>>().then(${now});`,
    ]),
  ];
}

/** A program takes values of our types, and also makes its own, as a mock does. */
const usesOfType = (path) =>
  [path, `${path}<object>`].flatMap((type) => [
    `some<now${type}>() satisfies old${type};`,
    `some<old${type}>() satisfies now${type};`,
  ]);

function usesOf(release) {
  const { program, file } = compile([], release, release);
  const checker = program.getTypeChecker();
  const isOurs = (symbol) => symbol.declarations?.[0].getSourceFile().fileName.includes('/node_modules/old/');

  function* visit(path, named, depth) {
    const symbol = named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    if (symbol.flags & ts.SymbolFlags.Type) yield* usesOfType(path);
    if (!(symbol.flags & ts.SymbolFlags.Value)) return;
    const type = checker.getTypeOfSymbol(symbol);
    const isModule = symbol.flags & ts.SymbolFlags.Module;
    yield isModule ? `now${path};` : `now${path} satisfies typeof old${path};`;
    if (type.getCallSignatures().length > 0) yield* usesOfFunction(path);
    if (depth === 3) return;
    for (const member of isModule ? checker.getExportsOfModule(symbol) : type.getProperties()) {
      if (isOurs(member) && /^\w+$/.test(member.name)) yield* visit(`${path}.${member.name}`, member, depth + 1);
    }
  }

  const modules = file.statements.filter(ts.isImportDeclaration).filter((_, i) => i % 2 === 0);
  return modules.flatMap((node, i) => [...visit(`${i}`, checker.getSymbolAtLocation(node.moduleSpecifier), 0)]);
}

const soundUses = new Map();

/** The lines that compile against `release` and not against `subject`. */
function brokenUses(release, subject) {
  if (!soundUses.has(release)) {
    const lines = usesOf(release);
    const unsound = failing(lines, release, release);
    soundUses.set(
      release,
      lines.filter((line) => !unsound.has(line)),
    );
  }
  expect(soundUses.get(release).length).toBeGreaterThan(1000);
  return [...failing(soundUses.get(release), release, subject)];
}

/**
 * 05cb435 added methods to the interfaces `Crc` and `Binhex`. No type can both promise them to its programs and take an
 * object that a program for 7321803 has made without them.
 */
const IRRECONCILABLE = { 7321803: /^some<old0\.(Crc|Binhex)>|^now1\.crcFiles?( |\(.*\[1\])/ };

describe.skipIf(isSkipped)('a program written against a release', () => {
  test.for(RELEASES)('%s compiles against main', (commit) => {
    const broken = brokenUses(releases.get(commit), main);
    expect(broken.filter((line) => !IRRECONCILABLE[commit]?.test(line))).toEqual([]);
  });

  test.for(RELEASES)('%s finds all its exports in main', (commit) => {
    const release = releases.get(commit);
    for (const entry of entriesOf(release)) {
      const [old, now] = [release, main].map(({ load }) => load(`sevenbit${entry}`));
      const names = Object.keys(old).filter((name) => name !== '__esModule');
      expect(
        names.filter((name) => now[name] === undefined),
        entry,
      ).toEqual([]);
    }
  });

  test('05cb435 fails this gate', () => {
    const broken = brokenUses(releases.get('7321803'), releases.get('05cb435'));
    expect(broken).toContainEqual(expect.stringMatching(/map\(now\d+\.base64\.b32encode\)/));
  });
});

// The snapshot may only grow. After adding to the API: npx vitest run public-api -u
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { entries as listed } from '../../scripts/support/entries.js';

const entries = listed.map(({ specifier, source }) => [specifier, `lib/${source}.ts`]);
const { options } = ts.parseJsonConfigFileContent(JSON.parse(readFileSync('tsconfig.json')), ts.sys, '.');
const program = ts.createProgram(
  entries.map(([, path]) => path),
  options,
);
const checker = program.getTypeChecker();

const lines = [];
const undocumented = [];
const show = (type) =>
  checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias);
const isOurs = (symbol) =>
  symbol.declarations?.some(
    (node) =>
      !node.getSourceFile().fileName.includes('node_modules') &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );

function listModule(prefix, module) {
  for (const exported of checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const name = `${prefix} ${exported.name}`;
    if (symbol.declarations.some(ts.isSourceFile)) {
      listModule(name, symbol);
      continue;
    }
    if (symbol.getDocumentationComment(checker).length === 0) undocumented.push(name);
    if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
      const type =
        symbol.flags & ts.SymbolFlags.TypeAlias
          ? checker.getDeclaredTypeOfSymbol(symbol)
          : checker.getTypeOfSymbol(symbol);
      const signatures =
        symbol.flags & ts.SymbolFlags.Function
          ? type
              .getCallSignatures()
              .map((call) => checker.signatureToString(call, undefined, ts.TypeFormatFlags.NoTruncation))
          : [show(type)];
      lines.push(...signatures.map((signature) => `${name}: ${signature}`));
      continue;
    }
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const calls = [
      ...type.getCallSignatures(),
      ...(symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : []),
    ];
    lines.push(name, ...calls.map((call) => `${name}${checker.signatureToString(call)}`));
    for (const member of type.getProperties().filter(isOurs)) {
      lines.push(
        `${name}.${member.name}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${show(checker.getTypeOfSymbol(member))}`,
      );
    }
  }
}

for (const [name, path] of entries) listModule(name, checker.getSymbolAtLocation(program.getSourceFile(path)));

test('every export has a TSDoc comment, and no type is `any`', () => {
  expect(undocumented).toEqual([]);
  expect(lines.filter((line) => /\bany\b/.test(line))).toEqual([]);
});

test('the public API is the committed one', async () => {
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('public-api.txt');
});

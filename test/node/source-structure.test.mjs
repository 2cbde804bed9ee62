import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { SHORT_NAMES } from '../../scripts/compile-options.mjs';

const config = ts.parseJsonConfigFileContent(
  JSON.parse(readFileSync('tsconfig.json', 'utf8')),
  ts.sys,
  process.cwd(),
);

test('no module of src imports itself, through others or for types', () => {
  const importsOf = (path) =>
    ts
      .preProcessFile(readFileSync(path, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => resolve(dirname(path), fileName.replace(/\.js$/, '.ts')));
  const done = new Set();
  const cycles = [];
  function visit(path, trail) {
    if (trail.includes(path)) {
      cycles.push(
        trail
          .slice(trail.indexOf(path))
          .map((member) => relative('src', member))
          .join(' → '),
      );
    } else if (!done.has(path)) {
      for (const next of importsOf(path)) visit(next, [...trail, path]);
      done.add(path);
    }
  }
  for (const path of config.fileNames) visit(resolve(path), []);
  assert.deepEqual([cycles, done.size], [[], config.fileNames.length]);
});

test('the build shortens only names that are in use, and that nothing outside src knows', () => {
  const program = ts.createProgram(config.fileNames, config.options);
  const checker = program.getTypeChecker();
  const isOurs = (node) => config.fileNames.includes(node.getSourceFile().fileName);
  const used = new Set();
  const exposed = new Set(
    readFileSync('api-report.md', 'utf8')
      .replace(/^interface RedisClient \{.*?^\}/ms, '')
      .match(/(?<=^ +(?:readonly |protected |static |get )*)\w+(?=\??[:(<])/gm),
  );
  const membersOf = (type, name) =>
    (type?.isUnion() ? type.types : [type]).flatMap((one) => one?.getProperty(name) ?? []);

  /** The declared members that a node reads, sets or overrides. */
  function resolveMember(node) {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(node)) {
      return [node.name.text, [checker.getSymbolAtLocation(node.name)]];
    }
    const name = (node.propertyName ?? node.name)?.text;
    if (!name) return [];
    if (ts.isObjectBindingPattern(parent)) {
      return [name, membersOf(checker.getTypeAtLocation(parent), name)];
    }
    if (ts.isObjectLiteralExpression(parent)) {
      return [name, membersOf(checker.getContextualType(parent), name)];
    }
    if (!ts.isClassLike(parent)) return [];
    const bases = (parent.heritageClauses ?? []).flatMap(({ types }) => types);
    return [name, bases.flatMap((base) => membersOf(checker.getTypeAtLocation(base), name))];
  }

  const onForeignBases = new Set();
  const isForeign = (type) =>
    !type.symbol?.declarations.every(isOurs) ||
    (type.target ?? type).getBaseTypes()?.some(isForeign);

  /** Quoting keeps a name as it is, which is how a member of these foreign types is reached. */
  const isUnshortened = ({ parent }) =>
    ts.isLiteralTypeNode(parent) ||
    (ts.isElementAccessExpression(parent) &&
      /^(Socket|RedisClient|AsyncStorage)$/.test(
        checker.getTypeAtLocation(parent.expression).symbol?.name,
      ));

  function visit(node) {
    if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      const type = checker.getTypeAtLocation(node);
      if (isForeign(type)) for (const { name } of type.getProperties()) onForeignBases.add(name);
    }
    if (ts.isStringLiteralLike(node) && !isUnshortened(node)) exposed.add(node.text);
    const [name, members = []] = node.parent ? resolveMember(node) : [];
    used.add(name);
    if (members.some((member) => !member?.declarations?.every(isOurs))) exposed.add(name);
    ts.forEachChild(node, visit);
  }
  program.getSourceFiles().filter(isOurs).forEach(visit);

  const short = Object.values(SHORT_NAMES);
  assert.deepEqual(
    Object.keys(SHORT_NAMES).filter((name) => exposed.has(name) || !used.has(name)),
    [],
  );
  assert.equal(new Set(short).size, short.length);
  // Other people's builds give bare letters to members of the classes that we extend.
  assert.deepEqual(
    [...onForeignBases].filter(
      (name) => Object.hasOwn(SHORT_NAMES, name) && SHORT_NAMES[name][0] !== '$',
    ),
    [],
  );
  assert.ok(onForeignBases.has('claims') && onForeignBases.has('checkIn'));
});

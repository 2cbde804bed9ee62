import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';

const FILE = resolve('test/types/being-typed.ts');
const SOURCE = `
  import { AdvancedElement, bind, command, from, ObservableCollection, ObservableMap, reactive, ReactiveObject, to, whenAnyValue } from 'advanced-element';
  class Gate extends ReactiveObject { @reactive accessor name = ''; next: Gate | null = null; open() {} }
  class Flight extends ReactiveObject {
    @reactive accessor gate: Gate | null = null;
    stops = new ObservableCollection<Gate>();
    byName = new ObservableMap<string, Gate>();
    save = command(() => {});
    private secret = 1;
    watch() { /* model */ }
  }
  class Row extends AdvancedElement<Flight> { render() { /* element */ } }
  declare const flight: Flight, maybe: Flight | undefined;
  /* module */`;

let text = '';
const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
};
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? text : ''),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === FILE ? text : ts.sys.readFile(name)),
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

const FLIGHT = ['byName', 'gate', 'save', 'stops'];
const GATE = ['gate.name', 'gate.next'];
const COMPLETIONS = [
  ['module', `from(flight, '|')`, FLIGHT],
  ['module', `to(maybe, 'gate.|')`, GATE],
  ['module', `from(flight, 'gate.next.n|')`, ['gate.next.name', 'gate.next.next']],
  ['module', `from(flight, 'stops.|')`, ['stops.length']],
  ['module', `from(flight, 'stops.0.|')`, ['stops.0.name', 'stops.0.next']],
  ['module', `from(flight, 'byName.A.|')`, ['byName.A.name', 'byName.A.next']],
  ['module', `from(flight, 'save.|')`, ['save.canExecute', 'save.error', 'save.isExecuting']],
  ['module', `whenAnyValue(flight, '|')`, FLIGHT],
  ['module', `bind(flight, '|')`, FLIGHT],
  ['model', `whenAnyValue(this, '|', () => {})`, FLIGHT],
  ['model', `whenAnyValue(this, 'gate.|', () => {})`, GATE],
  ['element', `from(this.viewModel, 'gate.|')`, GATE],
  ['element', `from(this, 'viewModel.|')`, FLIGHT.map((name) => `viewModel.${name}`)],
];
for (const [place, code, expected] of COMPLETIONS) {
  test(`an editor completes ${code}`, () => {
    const marked = SOURCE.replace(`/* ${place} */`, code);
    const position = marked.indexOf(`|'`);
    text = marked.slice(0, position) + marked.slice(position + 1);
    const { entries } = service.getCompletionsAtPosition(FILE, position, {});
    assert.deepEqual(entries.map(({ name }) => name).sort(), expected);
  });
}

const MISTAKES = [
  ['module', `from(flight, 'gate.nmae')`],
  ['module', `from(maybe, 'gaet.name')`],
  ['module', `bind(flight, 'gate.nmae')`],
  ['model', `whenAnyValue(this, 'gate.nmae', (name) => name)`],
  ['element', `from(this, 'viewModel.gate.nmae')`],
];
for (const [place, code] of MISTAKES) {
  test(`${code} has one short error, at the path`, () => {
    text = SOURCE.replace(`/* ${place} */`, code);
    const [error, ...others] = service.getSemanticDiagnostics(FILE);
    const message = ts.flattenDiagnosticMessageText(error.messageText, '\n');
    assert.deepEqual(
      [text.slice(error.start, error.start + error.length), others],
      [/'.*'/.exec(code)[0], []],
    );
    assert.ok(message.length < 250 && /"(\w+\.)*gate(\.name)?"/.test(message), message);
  });
}

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { whenAnyValue } from 'advanced-element/view-model';
import { MODELS, OBJECTS, used } from '../fixtures/models.mjs';

test('Vitest tells view models apart by their data alone', () => {
  const args = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--dir',
    'test/node/fixtures',
    '--reporter=json',
  ];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  assert.deepEqual(
    [status, JSON.parse(stdout).numPassedTests],
    [0, Object.keys(MODELS).length + 1],
    stdout,
  );
});

for (const [name, make] of Object.entries(MODELS)) {
  test(`Chai, assert and the console see the data of ${name}`, () => {
    expect(make('one')).to.deep.equal(used(make, 'one'));
    expect(make('one')).not.to.deep.equal(make('two'));
    assert.deepEqual(make('one'), used(make, 'one'));
    assert.notDeepEqual(make('one'), make('two'));
    const logged = inspect(make('one'), { depth: 5 });
    assert.match(logged, /'one'/);
    assert.doesNotMatch(logged, /Symbol|Getter/);
  });
}

for (const [name, make] of Object.entries(OBJECTS)) {
  test(`a copy shares no state, and a cycle can be logged, with ${name}`, () => {
    const [source, target] = [make('one'), make('two')];
    const heard = [];
    whenAnyValue(source, 'value', (value) => heard.push(value));
    Object.assign(target, source, { ...source });
    target.value = 'three';
    assert.deepEqual([source.value, heard], ['one', ['one']]);
    assert.deepEqual(target, make('three'));
    source.value = source;
    assert.match(inspect(source, { depth: null }), /Circular/);
  });
}

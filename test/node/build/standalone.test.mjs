/* global textOf */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { open, serve } from '../support/browser.mjs';

const library = readFileSync('dist/advanced-element.min.js', 'utf8');
const example = readFileSync('demo/plain.html', 'utf8');
const hash = createHash('sha256')
  .update(/<script type="module">(.*)<\/script>/s.exec(example)[1])
  .digest('base64');
const policy = `default-src 'none'; img-src data:; script-src 'self' 'sha256-${hash}'; require-trusted-types-for 'script'; trusted-types lit-html`;

const origin = await serve((path) => {
  if (path.endsWith('.js')) return library;
  return path === '/strict'
    ? { body: example, headers: { 'content-security-policy': policy } }
    : '<!doctype html>';
});

test('the plain page works under a strict Content Security Policy with Trusted Types', async (t) => {
  const page = await open(t, `${origin}strict`);
  await (await page.find('input')).type('B');
  assert.equal(await page.text('gate-sign'), 'Gate A1B AA 1542UA 88');
  await assert.rejects(
    page.evaluate(() => (document.body.innerHTML = '')),
    /TrustedHTML/,
  );
  page.takeProblems();
});

test('properties set before an element is defined are honoured, with no decorators', async (t) => {
  const page = await open(t, origin);
  const shown = await page.evaluate(async () => {
    const element = document.body.appendChild(document.createElement('late-sign'));
    const { AdvancedElement, css, html, makeReactive, nothing, settled, svg } =
      await import('/library.js');
    Object.assign(element, { viewModel: makeReactive({ n: 1 }), unit: ' seats' });
    customElements.define(
      'late-sign',
      class extends AdvancedElement {
        static properties = { unit: {} };
        static styles = css`:host { display: flex; }`;
        render() {
          return html`${this.viewModel.n}${this.unit}${nothing}<svg>${svg`<g></g>`}</svg>`;
        }
      },
    );
    await settled();
    element.viewModel.n++;
    await settled();
    return [textOf('late-sign'), getComputedStyle(element).display];
  });
  assert.deepEqual(shown, ['2 seats', 'flex']);
});

test("a view model from one copy of the library drives another's bindings, lists, renders and getters", async (t) => {
  const page = await open(t, origin);
  const shown = await page.evaluate(async () => {
    const [a, b] = [await import('/a.js'), await import('/b.js')];
    const model = a.toViewModel({ gate: { name: 'A' }, list: [{ n: 1 }] });
    const theirs = a.makeReactive({
      get sum() {
        return model.list.reduce((sum, { n }) => sum + n, 0);
      },
    });
    const ours = b.makeReactive({
      get double() {
        return theirs.sum * 2;
      },
    });
    customElements.define(
      'other-copy',
      class extends b.AdvancedElement {
        render() {
          return b.html`${b.from(model, 'gate.name')} ${b.each(model.list, ({ n }) => n)} ${b.from(theirs, 'sum')} ${ours.double}`;
        }
      },
    );
    document.body.append(document.createElement('other-copy'));
    const texts = [a.from === b.from];
    for (const change of [
      () => {},
      () => (model.gate = a.toViewModel({ name: 'B' })),
      () => model.list.push(b.toViewModel({ n: 2 })),
      () => (model.list.at(0).n = 5),
    ]) {
      a.batch(change);
      await b.settled();
      texts.push(textOf('other-copy'));
    }
    return texts;
  });
  assert.deepEqual(shown, [false, 'A 1 1 2', 'B 1 1 2', 'B 12 3 6', 'B 52 7 14']);
});

import { expect } from '@open-wc/testing';
import { AdvancedElement } from '../../src/index.js';
import { mount } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

describe('a view-model attribute that is refused', () => {
  const deep = (levels) => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`;
  for (const [name, text, message] of [
    ['single quotes', "{ 'gate': 1 }", 'It has single quotes'],
    ['curly quotes', '{ “gate”: "it\'s" }', 'It has curly quotes'],
    ['a trailing comma', '{ "gate": "‘A’, \\"B\\"", "list": [1, 2, ] }', 'It has a trailing comma'],
    ['too many characters', `["${'x'.repeat(2e7)}"]`, '20000000 characters of maxStateSize'],
    ['too many levels', deep(2000), 'viewModel.a.a.a.a.a.a.a.a… goes past the 1000 levels'],
  ]) {
    it(`for ${name} says so, and leaves the view model`, async () => {
      const errors = reportedErrors();
      const element = await mount(class extends AdvancedElement {}, { viewModel: { gate: 'A' } });
      element.setAttribute('view-model', text);
      expect([errors.length, element.viewModel]).to.eql([1, { gate: 'A' }]);
      expect(errors[0].message).to.contain(message);
    });
  }

  it('is accepted by a class with a higher limit', async () => {
    const element = await mount(
      class extends AdvancedElement {
        static maxStateDepth = 2000;
      },
    );
    element.setAttribute('view-model', deep(2000));
    expect(element.viewModel.a.a).to.be.an('object');
  });
});

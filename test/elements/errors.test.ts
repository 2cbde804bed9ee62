import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { AdvancedElement, each, from, settled } from '../../src/index.js';
import {
  container,
  define,
  mount,
  show,
  showBare,
  showing,
  showInLit,
  text,
} from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, flights, Gate } from '../support/models.js';

const boom = new Error('boom');
const explode = () => {
  throw boom;
};

describe('a binding that throws', () => {
  class Fragile extends Flight {
    get gateName() {
      return this.gate.name;
    }
  }

  for (const [host, mountIn] of Object.entries({ advanced: show, 'plain Lit': showInLit })) {
    it(`in ${host} is reported once with the tag and path, harms nothing else, and recovers`, async () => {
      const errors = reportedErrors();
      const flight = new Fragile();
      const element = await mountIn(
        () => html`${from(flight, 'gateName')} ${from(flight, 'code')}`,
      );
      Object.assign(flight, { gate: null, code: 'B' });
      await settled();
      element.requestUpdate();
      await settled();
      expect([text(element), errors.length]).to.eql(['B', 1]);
      expect(errors[0].message).to.contain(`<${element.localName}> binding "gateName" failed`);
      expect(errors[0].cause).to.be.instanceOf(TypeError);
      flight.gate = new Gate('G');
      await settled();
      expect(text(element)).to.equal('G B');
      flight.gate = null;
      await settled();
      expect(errors).to.have.length(2);
    });
  }

  it('in bare lit-html is reported with its selector', () => {
    const errors = reportedErrors();
    const { element } = showBare([from(() => explode()), 'rest']);
    expect(text(element)).to.equal('rest');
    expect(errors[0].message).to.match(/^binding ".*explode.*" failed: boom$/);
  });
});

describe('a row that throws', () => {
  it('harms no other row, and recovers', async () => {
    const errors = reportedErrors();
    const list = flights('A', 'B');
    list.at(0).gate = null;
    const element = await show(() => each(list, (flight) => flight.code + flight.gate.name));
    expect([text(element), errors.length]).to.eql(['BA1', 1]);
    list.at(0).gate = new Gate('G');
    await settled();
    expect(text(element)).to.equal('AGBA1');
  });
});

describe('a render that throws', () => {
  it('is reported once, harms no other element, and recovers', async () => {
    const errors = reportedErrors();
    const flight = new Flight('A', null);
    const [broken, sound] = [await show(() => flight.gate.name), await show(() => flight.code)];
    flight.code = 'B';
    await broken.updateComplete;
    expect([text(broken), text(sound), errors.length]).to.eql(['', 'B', 1]);
    expect(errors[0].message).to.contain(`<${broken.localName}> render failed`);
    flight.gate = new Gate('G');
    await settled();
    expect(text(broken)).to.equal('G');
  });

  it('leaves its changes to the update that recovers', async () => {
    reportedErrors();
    const element = await mount(
      class extends showing((self) => self.label) {
        static properties = { isBroken: {} };
        willUpdate(changed) {
          if (this.isBroken) explode();
          if (changed.has('viewModel')) this.label = this.viewModel.code;
        }
      },
    );
    for (const change of [{ isBroken: true, viewModel: new Flight('B') }, { isBroken: false }]) {
      Object.assign(element, change);
      await settled();
    }
    expect(text(element)).to.equal('B');
  });

  it('fires render-error, which an ancestor can cancel across a shadow root', async () => {
    const caught = [];
    const boundary = container();
    boundary.addEventListener('render-error', (event: CustomEvent) => {
      event.preventDefault();
      caught.push(event.detail.error.cause);
    });
    boundary.attachShadow({ mode: 'open' }).innerHTML = `<${define(showing(explode))}>`;
    await settled();
    expect(caught).to.have.ordered.members([boom]);
  });
});

describe('onError', () => {
  it('receives the errors of hooks, bindings and renders in place of the default', async () => {
    const messages = [];
    await mount(
      class extends showing(() => from(explode)) {
        onInitialized = async () => explode();
        onActivated = explode;
        firstUpdated = explode;
        onError(error) {
          messages.push(error.message.replace(/<.*?> |".*"| failed: boom/g, ''));
        }
      },
      { viewModel: { onActivated: explode } },
    );
    expect(messages).to.eql([
      "view model's onActivated()",
      'onActivated()',
      'binding ',
      'render',
      'onInitialized()',
    ]);
  });

  it('loses neither error when it throws', async () => {
    const errors = reportedErrors();
    await mount(
      class extends AdvancedElement {
        render = () => expect.fail('render');
        onError = explode;
      },
    );
    expect(errors.map(({ message }) => message).join()).to.match(/render failed: render,boom$/);
  });
});

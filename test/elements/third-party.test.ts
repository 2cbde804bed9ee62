import { Checkbox } from '@material/web/checkbox/internal/checkbox.js';
import { MdFilledButton } from '@material/web/button/filled-button.js';
import { MdOutlinedTextField } from '@material/web/textfield/outlined-text-field.js';
import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { Advanced, settled } from '../../src/index.js';
import { container, define, mount, renders, text } from '../support/dom.js';
import { Flight } from '../support/models.js';

describe('Advanced on Material Web', () => {
  it('adds a view model and tracked reads, and keeps reflection', async () => {
    const button = await mount(
      class extends Advanced(MdFilledButton) {
        render() {
          return html`${super.render()}${(this.viewModel as Flight).code}`;
        }
      },
      { viewModel: new Flight() },
    );
    button.viewModel.code = 'B';
    button.disabled = true;
    await settled();
    expect([text(button), renders(button), button.hasAttribute('disabled')]).to.eql(['B', 2, true]);
    expect(button.shadowRoot.querySelector('button').disabled).to.equal(true);
  });

  it('keeps form association, validation and reset', async () => {
    const [field, box] = [MdOutlinedTextField, Checkbox].map((base) =>
      define(class extends Advanced(base) {}),
    );
    const form = container().appendChild(document.createElement('form'));
    form.innerHTML = `<${field} name="code" required></${field}><${box} name="full"></${box}>`;
    await settled();
    expect(form.checkValidity()).to.equal(false);
    Object.assign(form.firstChild, { value: 'AA1' });
    form.lastChild.shadowRoot.querySelector('input').click();
    await settled();
    expect([form.checkValidity(), ...new FormData(form)]).to.eql([
      true,
      ['code', 'AA1'],
      ['full', 'on'],
    ]);
    form.reset();
    await settled();
    expect([...new FormData(form)]).to.eql([['code', '']]);
  });
});

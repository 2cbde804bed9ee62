// The same controls in four design systems. Each is a function of a binding, and of options if it has any.
import '@awesome.me/webawesome/dist/components/button/button.js';
import '@awesome.me/webawesome/dist/components/checkbox/checkbox.js';
import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/number-input/number-input.js';
import '@awesome.me/webawesome/dist/components/radio-group/radio-group.js';
import '@awesome.me/webawesome/dist/components/select/select.js';
import '@awesome.me/webawesome/dist/components/slider/slider.js';
import '@material/web/button/filled-button.js';
import '@material/web/checkbox/checkbox.js';
import '@material/web/select/outlined-select.js';
import '@material/web/select/select-option.js';
import '@material/web/slider/slider.js';
import '@material/web/switch/switch.js';
import '@material/web/textfield/outlined-text-field.js';
import '@shoelace-style/shoelace/dist/components/button/button.js';
import '@shoelace-style/shoelace/dist/components/checkbox/checkbox.js';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import '@shoelace-style/shoelace/dist/components/option/option.js';
import '@shoelace-style/shoelace/dist/components/radio-group/radio-group.js';
import '@shoelace-style/shoelace/dist/components/radio/radio.js';
import '@shoelace-style/shoelace/dist/components/range/range.js';
import '@shoelace-style/shoelace/dist/components/select/select.js';
import '@vaadin/button';
import '@vaadin/checkbox';
import '@vaadin/checkbox-group';
import '@vaadin/combo-box';
import '@vaadin/date-picker';
import '@vaadin/multi-select-combo-box';
import '@vaadin/number-field';
import '@vaadin/radio-group';
import '@vaadin/select';
import '@vaadin/text-field';
import { html, nothing } from 'lit';
import { each, from } from '../../src/index.js';
import { delay } from '../support/dom.js';
import { clickOn, type } from './support.js';

/** Opens a drop-down with the mouse, and clicks an option. */
const pickFromMenu = (selector) => async (control, value) => {
  if (!control.open && !control.opened) await clickOn(control);
  await delay(600);
  await clickOn([...control.querySelectorAll(selector)].findLast((one) => one.value === value));
  await delay(50);
};

const pickChild = (control, value) =>
  clickOn([...control.children].find((one) => one.value === value));

export const LIBRARIES = {
  'Web Awesome': {
    text: (value) => html`<wa-input class="control" .value=${value}></wa-input>`,
    number: (value) => html`<wa-number-input class="control" .value=${value}></wa-number-input>`,
    date: (value) => html`<wa-input class="control" type="date" .value=${value}></wa-input>`,
    slider: (value) => html`<wa-slider class="control" .value=${value}></wa-slider>`,
    box: (checked, value = 'on') =>
      html`<wa-checkbox class="control" value=${value} .checked=${checked}>Box</wa-checkbox>`,
    select: (value, options) => html`<wa-select class="control" .value=${value}>
      ${each(options, (one) => html`<wa-option value=${one}>${one}</wa-option>`)}</wa-select>`,
    multiple: (value, options) => html`<wa-select class="control" multiple .value=${value}>
      ${each(options, (one) => html`<wa-option value=${one}>${one}</wa-option>`)}</wa-select>`,
    radios: (value, options) => html`<wa-radio-group class="control" .value=${value}>
      ${each(options, (one) => html`<wa-radio value=${one}>${one}</wa-radio>`)}</wa-radio-group>`,
    button: (action = nothing) => html`<wa-button class="control" ${action}>Go</wa-button>`,
    submit: (action = nothing) =>
      html`<wa-button class="control" type="submit" ${action}>Go</wa-button>`,
    pick: {
      select: pickFromMenu('wa-option'),
      multiple: pickFromMenu('wa-option'),
      radios: pickChild,
    },
  },
  Shoelace: {
    text: (value) => html`<sl-input class="control" .value=${value}></sl-input>`,
    number: (value) => html`<sl-input class="control" type="number" .value=${value}></sl-input>`,
    date: (value) => html`<sl-input class="control" type="date" .value=${value}></sl-input>`,
    slider: (value) => html`<sl-range class="control" .value=${value}></sl-range>`,
    box: (checked, value = 'on') =>
      html`<sl-checkbox class="control" value=${value} .checked=${checked}>Box</sl-checkbox>`,
    select: (value, options) => html`<sl-select class="control" .value=${value}>
      ${each(options, (one) => html`<sl-option value=${one}>${one}</sl-option>`)}</sl-select>`,
    multiple: (value, options) => html`<sl-select class="control" multiple .value=${value}>
      ${each(options, (one) => html`<sl-option value=${one}>${one}</sl-option>`)}</sl-select>`,
    radios: (value, options) => html`<sl-radio-group class="control" .value=${value}>
      ${each(options, (one) => html`<sl-radio value=${one}>${one}</sl-radio>`)}</sl-radio-group>`,
    button: (action = nothing) => html`<sl-button class="control" ${action}>Go</sl-button>`,
    submit: (action = nothing) =>
      html`<sl-button class="control" type="submit" ${action}>Go</sl-button>`,
    pick: {
      select: pickFromMenu('sl-option'),
      multiple: pickFromMenu('sl-option'),
      radios: pickChild,
    },
  },
  'Material Web': {
    text: (value) =>
      html`<md-outlined-text-field class="control" .value=${value}></md-outlined-text-field>`,
    number: (value) =>
      html`<md-outlined-text-field class="control" type="number" .value=${value}></md-outlined-text-field>`,
    date: (value) =>
      html`<md-outlined-text-field class="control" type="date" .value=${value}></md-outlined-text-field>`,
    slider: (value) => html`<md-slider class="control" .value=${value}></md-slider>`,
    box: (checked, value = 'on') =>
      html`<md-checkbox class="control" touch-target="wrapper" value=${value} .checked=${checked}></md-checkbox>`,
    select: (value, options) => html`<md-outlined-select class="control" .value=${value}>
      ${each(options, (one) => html`<md-select-option value=${one}>${one}</md-select-option>`)}</md-outlined-select>`,
    button: (action = nothing) =>
      html`<md-filled-button class="control" type="button" ${action}>Go</md-filled-button>`,
    submit: (action = nothing) =>
      html`<md-filled-button class="control" ${action}>Go</md-filled-button>`,
    pick: { select: pickFromMenu('md-select-option') },
  },
  Vaadin: {
    text: (value) => html`<vaadin-text-field class="control" .value=${value}></vaadin-text-field>`,
    number: (value) =>
      html`<vaadin-number-field class="control" .value=${value}></vaadin-number-field>`,
    date: (value) =>
      html`<vaadin-date-picker class="control" type="date" auto-open-disabled .value=${value}></vaadin-date-picker>`,
    box: (checked, value = 'on') =>
      html`<vaadin-checkbox class="control" label="Box" value=${value} .checked=${checked}></vaadin-checkbox>`,
    select: (value, options) =>
      html`<vaadin-select class="control" .value=${value} .items=${from(() => options.map((one) => ({ label: one, value: one })))}></vaadin-select>`,
    multiple: (value, options) => html`<vaadin-checkbox-group class="control" .value=${value}>
      ${each(options, (one) => html`<vaadin-checkbox value=${one} label=${one}></vaadin-checkbox>`)}</vaadin-checkbox-group>`,
    radios: (value, options) => html`<vaadin-radio-group class="control" .value=${value}>
      ${each(options, (one) => html`<vaadin-radio-button value=${one} label=${one}></vaadin-radio-button>`)}</vaadin-radio-group>`,
    button: (action = nothing) => html`<vaadin-button class="control" ${action}>Go</vaadin-button>`,
    // It has no submit button of its own.
    submit: (action = nothing) => html`<button class="control" ${action}>Go</button>`,
    pick: { select: pickFromMenu('vaadin-select-item'), multiple: pickChild, radios: pickChild },
    /** Its picker reads what is typed in the American order. */
    async enterDate(control) {
      control.querySelector('input').select();
      await type(control, '2/3/2026{Enter}');
    },
  },
};

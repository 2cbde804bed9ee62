import { expect } from '@open-wc/testing';
import { html, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import {
  advanced,
  computed,
  immutable,
  reactive,
  ReactiveObject,
  settled,
  whenAnyValue,
} from '../../src/index.js';
import { mount, renders, text } from '../support/dom.js';
import { Hidden, WithAccessor } from './hidden-field.define.js';

describe('experimentalDecorators', () => {
  class Model extends ReactiveObject {
    @reactive field = 1;
    @reactive accessor stored = 10;
    @reactive unset?: number;
    @computed get sum() {
      return this.field + this.stored + (this.unset ?? 0);
    }
  }

  it('make fields and accessors reactive, and getters computed', () => {
    const model = new Model();
    const seen = [];
    whenAnyValue(model, 'sum', (sum) => seen.push(sum));
    model.field = 2;
    model.stored = 20;
    model.unset = 100;
    expect(seen).to.eql([11, 12, 22, 122]);
    expect(new Model().sum).to.equal(11);
  });

  it('give JSON of an accessor that nobody has read', () => {
    expect(JSON.parse(JSON.stringify(new Model()))).to.eql({ field: 1, stored: 10 });
  });

  it('let a hand-written setter decide what is stored', () => {
    class Clamped {
      #value = 0;
      @reactive
      get value() {
        return this.#value;
      }
      set value(next) {
        this.#value = Math.min(next, 10);
      }
    }
    const model = new Clamped();
    const seen = [];
    whenAnyValue(model, 'value', (value) => seen.push(value));
    new Proxy(model, {}).value = 99;
    model.value = 50;
    expect(seen).to.eql([0, 10]);
  });

  it('name a field that useDefineForClassFields has made hide its accessor', () => {
    expect(() => whenAnyValue(new Hidden(), 'count', () => {})).to.throw('Hidden.count hides');
    expect(new WithAccessor().toJSON()).to.eql({ count: 1 });
  });

  it('apply @advanced and @immutable', async () => {
    @immutable
    class Seat {
      constructor(readonly row: number) {}
      equals(other: Seat) {
        return other.row === this.row;
      }
    }
    @customElement('legacy-seat')
    @advanced
    class SeatElement extends LitElement {
      @property({ attribute: false }) seat = new Seat(1);
      render() {
        return html`${this.seat.row}`;
      }
    }
    const element = await mount(SeatElement);
    element.seat = new Seat(1);
    await settled();
    element.seat = new Seat(2);
    await settled();
    expect([text(element), renders(element)]).to.eql(['2', 2]);
  });
});

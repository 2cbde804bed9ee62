import { expect } from '@open-wc/testing';
import { z } from 'zod';
import {
  computed,
  reactive,
  ReactiveObject,
  settled,
  validate,
  whenAnyValue,
} from '../../src/index.js';

describe('under experimentalDecorators, an accessor that is read before it has its first value', () => {
  class Form extends ReactiveObject {
    #name: string;
    readonly seen = [];
    readonly early;
    readonly validation;
    @reactive
    get name() {
      return this.#name;
    }
    set name(name) {
      this.#name = name;
    }
    @computed get length() {
      return this.name?.length;
    }
    constructor() {
      super();
      this.early = this.length;
      this.validation = validate(this, z.object({ name: z.string() }));
      whenAnyValue(this as Form, 'name', (name) => this.seen.push(name));
      this.#name = 'Ada';
    }
  }

  it('is current for a computed getter and a validation at once', () => {
    expect([new Form().length, new Form().validation.valid, new Form().early]).to.eql([
      3,
      true,
      undefined,
    ]);
  });

  it('reaches a listener by the end of the tick', async () => {
    const form = new Form();
    await settled();
    expect(form.seen).to.eql([undefined, 'Ada']);
  });
});

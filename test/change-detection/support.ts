import { expect } from '@open-wc/testing';
import { AdvancedElement, settled } from '../../src/index.js';
import { mount, renders } from '../support/dom.js';

export const receiver = (options = {}, template = (_value): unknown => null): any =>
  class extends AdvancedElement {
    static properties = { value: { attribute: false, ...options }, other: {} };
    declare value: unknown;
    render() {
      return template(this.value);
    }
  };

/** Renders `first`, and gives how many renders each following set costs. A step may mutate first. */
export async function rendersFor(first, steps: ((current) => unknown)[], options = {}) {
  const element = await mount(receiver(options), { value: first });
  const counts = [];
  for (const step of steps) {
    const before = renders(element);
    const value = step(element.value);
    element.value = value;
    await settled();
    counts.push(renders(element) - before);
    if (options['detect'] !== 'callback') expect(Object.is(element.value, value)).to.equal(true);
  }
  return counts;
}

export const same = (value) => value;

import { expect } from '@open-wc/testing';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { bind, makeReactive, settled } from '../../src/index.js';
import { define } from '../support/dom.js';
import { form } from './support.js';

for (const formAssociated of [false, true]) {
  describe(`an array in ${formAssociated ? 'a form-associated' : 'an ordinary'} custom element`, () => {
    const tag = unsafeStatic(
      define(
        class extends HTMLElement {
          static formAssociated = formAssociated;
          multiple = true;
          value = [];
        },
      ),
    );

    async function bound(value, options?) {
      const model = makeReactive({ value });
      const { control } = await form(
        () => staticHtml`<${tag} class="control" .value=${bind(model, 'value', options)}></${tag}>`,
      );
      async function choose(members) {
        control.value = members;
        control.dispatchEvent(new Event('change'));
        await settled();
        return model.value;
      }
      return { model, control, choose };
    }

    it('holds numbers and objects as they are', async () => {
      const { control, choose } = await bound([1]);
      const file = new File([], 'a');
      expect([control.value, await choose([1, 2, file])]).to.eql([[1], [1, 2, file]]);
    });

    it('crosses in both directions as a copy, after a member has been mutated', async () => {
      const { model, control, choose } = await bound([{ seats: 1 }]);
      model.value[0].seats++;
      model.value = [...model.value];
      await settled();
      expect(control.value).to.equal(model.value);
      model.value[0].seats++;
      const copy = [...model.value];
      expect(await choose(copy)).to.equal(copy);
    });

    it('may have a converter for the whole of it', async () => {
      const joined = { toView: (text) => text?.split(',') ?? [], fromView: (list) => list.join() };
      const sorted = { toView: (list) => [...list].sort(), fromView: (list) => [...new Set(list)] };
      const [text, list] = [
        await bound(null, { converter: joined }),
        await bound(['b', 'a'], { converter: sorted }),
      ];
      expect(list.control.value).to.eql(['a', 'b']);
      expect([await text.choose(['a', 'b']), await list.choose(['c', 'c'])]).to.eql(['a,b', ['c']]);
    });
  });
}

import { ContextConsumer, ContextProvider, ContextRoot, createContext } from '@lit/context';
import { expect } from '@open-wc/testing';
import { html, LitElement } from 'lit';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { fromEvent, Subject, takeUntil } from 'rxjs';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  AdvancedElement,
  each,
  flush,
  from,
  lifetime,
  settled,
  whenAnyValue,
} from '../../src/index.js';
import {
  container,
  define,
  delay,
  mount,
  nodeCount,
  renders,
  show,
  showing,
  text,
} from '../support/dom.js';
import { Flight, flights } from '../support/models.js';

class Live extends Flight {
  signals: AbortSignal[] = [];
  onActivated(signal: AbortSignal) {
    this.signals.push(signal);
  }
  get history() {
    return this.signals.map(({ aborted }) => (aborted ? 'ended' : 'active')).join();
  }
}

describe('onInitialized', () => {
  it('runs once, before the first render, with properties set', async () => {
    const log = [];
    const element = await mount(
      class extends showing(() => void log.push('render')) {
        onInitialized() {
          log.push(this.viewModel.code);
        }
        onActivated() {
          log.push('activated');
        }
      },
      { viewModel: new Flight() },
    );
    element.remove();
    await settled();
    container().append(element);
    element.viewModel.code = 'read by a hook, and so not tracked';
    await settled();
    expect(log).to.eql(['AA1', 'activated', 'render', 'activated']);
  });

  class Loading extends showing((self) => self.status) {
    status = 'loading';
    async onInitialized(signal) {
      await delay(10);
      signal.throwIfAborted();
      this.status = 'loaded';
    }
  }
  define(Loading as never);

  it('renders at once and again when it settles, which settled() awaits', async () => {
    const element = container().appendChild(new Loading() as any);
    await element.updateComplete;
    expect(text(element)).to.equal('loading');
    await settled();
    expect([text(element), renders(element)]).to.eql(['loaded', 2]);
  });

  it('is aborted by removal, which is no error and keeps nobody waiting, and starts again on return', async () => {
    const element = container().appendChild(new Loading() as any);
    await element.updateComplete;
    element.remove();
    expect(await Promise.race([settled(), delay(5).then(() => 'late')])).to.equal(undefined);
    await delay(20);
    expect(element.status).to.equal('loading');
    container().append(element);
    await settled();
    expect(text(element)).to.equal('loaded');
  });

  it('waits for the page if the element is removed before it has rendered', async () => {
    const element = container().appendChild(new Loading() as any);
    element.remove();
    await element.updateComplete;
    container().append(element);
    await settled();
    expect(text(element)).to.equal('loaded');
  });
});

describe('onActivated', () => {
  it('of an element runs for each stay in the page, and a move is no new stay', async () => {
    const stays = new Live();
    const element = await mount(
      class extends AdvancedElement {
        onActivated = (signal) => stays.onActivated(signal);
      },
    );
    container().append(element);
    element.remove();
    container().append(element);
    await settled();
    expect(stays.history).to.equal('active');
    element.remove();
    await settled();
    container().append(element);
    expect(stays.history).to.equal('ended,active');
  });

  it('of a view model lasts from its first element to its last', async () => {
    const viewModel = new Live();
    const first = await show(() => null, { viewModel });
    const second = await show(() => null, { viewModel: new Proxy(viewModel, {}) });
    first.remove();
    container().append(second);
    await settled();
    expect(viewModel.history).to.equal('active');
    second.viewModel = new Live();
    await settled();
    expect([viewModel.history, second.viewModel.history]).to.eql(['ended', 'active']);
    container().append(first);
    await settled();
    expect(viewModel.history).to.equal('ended,active');
  });

  it('of two view models goes on when their elements swap them', async () => {
    const [a, b] = [new Live(), new Live()];
    const [first, second] = [
      await show(() => null, { viewModel: a }),
      await show(() => null, { viewModel: b }),
    ];
    first.viewModel = b;
    second.viewModel = a;
    await settled();
    expect([a.history, b.history]).to.eql(['active', 'active']);
  });

  it('of a view model does not run for an element outside the page', async () => {
    const element = await show(() => null);
    element.remove();
    element.viewModel = new Live();
    await settled();
    expect(element.viewModel.history).to.equal('');
  });
});

describe('lifetime', () => {
  it('ends listeners, requests, whenAnyValue and RxJS with a plain Lit element', async () => {
    const element = await mount(class extends LitElement {});
    const signal = lifetime(element);
    const [flight, target, subject] = [new Flight(), new EventTarget(), new Subject()];
    let events = 0;
    target.addEventListener('ping', () => events++, { signal });
    whenAnyValue(flight, 'code', () => {}, { signal });
    subject.pipe(takeUntil(fromEvent(signal, 'abort'))).subscribe();
    container().append(element);
    await settled();
    expect([signal.aborted, lifetime(element) === signal]).to.eql([false, true]);
    element.remove();
    await settled();
    target.dispatchEvent(new Event('ping'));
    const failure = await fetch(location.href, { signal }).catch((error) => error);
    expect([events, subscriptionCount(flight), subject.observed, failure.name]).to.eql([
      0,
      0,
      false,
      'AbortError',
    ]);
  });

  it('has aborted between stays, and is new for the next', async () => {
    const element = await mount(class extends LitElement {});
    element.remove();
    await settled();
    expect(lifetime(element).aborted).to.equal(true);
    container().append(element);
    expect(lifetime(element).aborted).to.equal(false);
  });

  it('can be taken in a constructor', async () => {
    const element = await mount(
      class extends LitElement {
        signal = lifetime(this);
      },
    );
    expect(element.signal.aborted).to.equal(false);
    element.remove();
    flush();
    expect(element.signal.aborted).to.equal(true);
    expect(() => lifetime(document.body as never)).to.throw(
      'needs a Lit element, not HTMLBodyElement',
    );
  });
});

describe('a view model from @lit/context', () => {
  it('binds and is activated, even when its provider arrives late', async () => {
    const context = createContext<Live>(Symbol());
    const place = container();
    new ContextRoot().attach(place);
    class Consumer extends AdvancedElement<Live> {
      consumer = new ContextConsumer(this, {
        context,
        subscribe: true,
        callback: (value) => (this.viewModel = value),
      });
      render() {
        return html`[${from(this, 'viewModel.code')}]`;
      }
    }
    place.innerHTML = `<late-provider><${define(Consumer)}></late-provider>`;
    const consumer = place.firstChild.firstChild;
    await settled();
    expect(text(consumer)).to.equal('[]');
    const initialValue = new Live('A');
    customElements.define(
      'late-provider',
      class extends LitElement {
        provider = new ContextProvider(this, { context, initialValue });
      },
    );
    await settled();
    initialValue.code = 'B';
    await settled();
    expect([text(consumer), initialValue.history]).to.eql(['[B]', 'active']);
  });
});

describe('10,000 mounts and unmounts', () => {
  it('end with the subscriptions and nodes they began with', async () => {
    const [viewModel, list] = [new Live(), flights('kept')];
    const row = unsafeStatic(
      define(showing((self) => html`${self.viewModel.code}${from(self.viewModel, 'label')}`)),
    );
    const element = await show(() =>
      each(list, (flight) => staticHtml`<${row} .viewModel=${flight}></${row}>`),
    );
    const counts = () => [
      nodeCount(element),
      ...[viewModel, viewModel.gate, list].map(subscriptionCount),
    ];
    const before = counts();
    for (let cycle = 0; cycle < 10_000; cycle++) {
      list.push(viewModel);
      await (cycle % 2 ? settled() : flush());
      list.pop();
      await (cycle % 3 ? settled() : flush());
    }
    expect(counts()).to.eql(before);
    expect([viewModel.signals.length, viewModel.history.includes('active')]).to.eql([
      10_000,
      false,
    ]);
  });
});

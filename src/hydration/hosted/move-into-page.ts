import { takeEdits } from '../../forms/page-controls.js';
import { after } from '../../reactivity/basics/timers.js';
import { itemsCell } from '../../reactivity/cells.js';
import type { Channel } from '../../remote/client/channel.js';
import type { Connection } from '../../remote/client/connect.js';
import { channelsOf } from '../../remote/client/roots-access.js';
import { flush } from '../../scheduling/flush.js';
import { loaderOf } from '../../view-model/resources/resource-hooks.js';
import { asAccepted } from '../../view-model/state/edits/served-state.js';
import { reconcile } from '../../view-model/state/reconcile.js';
import { toPlain } from '../../view-model/state/to-plain.js';
import { badTextOf } from '../../view-model/validation/bad-text.js';
import { finderOf } from '../find-again.js';
import { elementsUnder } from '../find-elements.js';
import { pageCreation } from '../state/view-model-classes.js';

/** How often, in milliseconds, it looks whether the moment has come. */
const INTERVAL = 50;

const isBusy = ({ requests, copies }: Channel): boolean =>
  requests.size > 0 ||
  [...copies.values()].some(
    ({ kind, fields, mirror }) =>
      (kind === 'command' && (fields.get('isExecuting') || fields.get('question'))) ||
      [...badTextOf(mirror)].length,
  );

/** Runs a function that may replace rows, and gives the focus to the control that takes the focused one's place. */
function keepingFocus(element: HTMLElement, run: () => void): void {
  const controls = (): Element[] =>
    elementsUnder(element.shadowRoot ?? element).filter(
      (one) => (one as HTMLElement).tabIndex >= 0,
    );
  const before = controls();
  const focused = before.findLast(
    (one) => (one.getRootNode() as Document).activeElement === one,
  ) as HTMLInputElement | undefined;
  const find = focused && finderOf(before, true);
  const caret = [focused?.selectionStart ?? null, focused?.selectionEnd ?? null] as const;
  run();
  flush();
  if (!find || focused.isConnected) return;
  const successor = find(focused, controls()) as HTMLInputElement | undefined;
  successor?.focus({ preventScroll: true });
  if (caret[0] !== null) successor?.setSelectionRange(...caret);
}

/** Gives resources their answers, and makes sure that no object has lost its commands. */
function adoptServices({ copies }: Channel, top: object, local: object): void {
  const copyByMirror = new Map(
    Array.from(copies.values(), (copy) => [copy.mirror as unknown, copy]),
  );
  const pairs = new Map<unknown, unknown>([[top, local]]);
  const pair = (mirror: unknown, own: unknown): unknown =>
    !copyByMirror.has(mirror) || pairs.has(mirror) || pairs.set(mirror, own);
  for (const [mirror, own] of pairs) {
    const { kind, fields } = copyByMirror.get(mirror)!;
    const answer = !fields.get('loading') && fields.get('value');
    if (kind === 'resource' && answer) loaderOf(own)?.expect({ value: toPlain(answer) });
    if (kind === 'collection' && itemsCell(own)) {
      [...(mirror as [])].forEach((member, index) => pair(member, (own as unknown[]).at(index)));
    }
    for (const [name, value] of kind === 'object' ? fields : []) {
      const counterpart: unknown = Reflect.get(Object(own), name);
      if (copyByMirror.get(value)?.kind === 'command' && !counterpart) {
        throw new TypeError(
          `An object would lose its command "${name}". Name its class in the static types of what holds it.`,
        );
      }
      pair(value, counterpart);
    }
  }
}

function copyState(channel: Channel, mirror: object, local: object): void {
  // If no `id` has travelled, the members that the factory has made can be matched only by position.
  const key = [...channel.copies.values()].some(({ fields }) => fields.has('id')) ? 'id' : '';
  asAccepted(() => {
    reconcile(local, toPlain(mirror), { key, create: pageCreation.create });
    adoptServices(channel, mirror, local);
  });
}

/**
 * Gives an element a view model of its own, with its mirror's state, once no command is running, no
 * question or write is unanswered and no control holds bad text. Resolves with whether it has.
 */
export async function moveIntoPage(
  element: HTMLElement & { viewModel?: unknown },
  connection: Connection,
  mirror: object,
  local: object,
  signal: AbortSignal,
): Promise<boolean> {
  const channels = channelsOf(connection);
  let isComposing = false;
  for (const type of ['compositionstart', 'compositionend']) {
    element.addEventListener(type, () => (isComposing = type === 'compositionstart'), { signal });
  }
  for (;;) {
    await new Promise<void>((resolve) => after(INTERVAL, resolve));
    const channel = [...channels.values()].find(({ top }) => top?.mirror === mirror);
    if (!channel || signal.aborted) return false;
    if (isComposing || element.viewModel !== mirror || isBusy(channel)) continue;
    takeEdits();
    if (isBusy(channel)) continue;
    copyState(channel, mirror, local);
    keepingFocus(element, () => (element.viewModel = local));
    return true;
  }
}

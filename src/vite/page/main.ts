// The page's half of the Vite plugin. It saves the state before Vite reloads, and restores it after.
import { parse, stringify } from 'devalue';
import { takeEdits } from '../../forms/page-controls.js';
import { after } from '../../reactivity/basics/timers.js';
import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { settled } from '../../scheduling/settled.js';
import { beforeViteReloads, type Hot } from './before-vite-reloads.js';
import { declare } from './declarations.js';
import { findHolders } from './holders.js';
import { recordInitialState } from './initial-state.js';
import { ElementIndex } from './locator.js';
import { Recovery, type SavedPage } from './recovery.js';
import { saveModels } from './save-models.js';
import { saveView } from './view-state.js';
import { warn } from './warn.js';

/** What is in `sessionStorage`: the page, or the reason why it could not be saved. */
type Stored = { readonly address: string } & ({ page: SavedPage } | { problem: string });

const KEY = 'advanced-element:hot-reload';
const OVERLAY = 'vite-error-overlay';
/** In milliseconds: the first and the longest wait for something that has not appeared. */
const [FIRST_DELAY, LONGEST_DELAY] = [10, 500];

const sleep = (delay: number): Promise<void> => new Promise((resolve) => after(delay, resolve));

function savePage(): SavedPage {
  takeEdits();
  const index = new ElementIndex();
  return { models: saveModels(findHolders(index)), view: saveView(index) };
}

function store(getPage: () => SavedPage): void {
  const address = location.href;
  try {
    sessionStorage.setItem(KEY, stringify({ address, page: getPage() }));
  } catch (error) {
    sessionStorage.setItem(KEY, stringify({ address, problem: messageOf(error) }));
  }
}

/** What the last page has stored, which is read once, so that a reload by hand starts afresh. */
function takeStored(): SavedPage | undefined {
  const text = sessionStorage.getItem(KEY);
  sessionStorage.removeItem(KEY);
  const stored = text === null ? undefined : (parse(text) as Stored);
  if (stored?.address !== location.href) return undefined;
  if ('page' in stored) return stored.page;
  warn(`The page's state could not be saved, and was dropped. ${stored.problem}`);
  return undefined;
}

async function recover(recovery: Recovery): Promise<void> {
  const goOn = ({ type }: Event): void => {
    if (document.querySelector(OVERLAY)) return;
    if (type === 'input' || recovery.hasFoundAnything) recovery.giveUp();
  };
  const listening = new AbortController();
  for (const type of ['input', 'click']) {
    addEventListener(type, (event) => event.isTrusted && goOn(event), {
      capture: true,
      signal: listening.signal,
    });
  }
  for (let delay = FIRST_DELAY; !recovery.isOver;) {
    await sleep(delay);
    // Saved changes go over what the page loads, and not under it.
    await settled();
    const hasChanged = recovery.step();
    delay = hasChanged ? 0 : Math.min(1.2 * delay + FIRST_DELAY, LONGEST_DELAY);
  }
  listening.abort();
}

/** Starts keeping the page's state. Gives the function that modules tell of their declarations. */
export function start(hot: Hot | undefined): typeof declare {
  if (!hot) return declare;
  recordInitialState();
  const earlier = takeStored();
  const recovery = earlier && new Recovery(earlier);
  if (recovery) void recover(recovery);

  beforeViteReloads(hot, () => store(recovery?.hasUnrestoredData ? () => earlier! : savePage));
  return declare;
}

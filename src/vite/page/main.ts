// The page's half of the Vite plugin. It saves the state before Vite reloads, and restores it after.
import { takeEdits } from '../../forms/page-controls.js';
import { after } from '../../reactivity/basics/timers.js';
import { settled } from '../../scheduling/settled.js';
import { beforeViteReloads, type Hot } from './before-vite-reloads.js';
import { noteArguments, recordArguments } from './constructor-arguments.js';
import { declare, declaredPlaces } from './declarations.js';
import { findHolders } from './holders.js';
import { recordInitialState } from './initial-state.js';
import { ElementIndex } from './locator.js';
import { Recovery, type SavedPage } from './recovery.js';
import { saveModels } from './save-models.js';
import { store, takeStored } from './storage.js';
import { saveView } from './view-state.js';

const HOOKS = { declare, noteArguments };
const OVERLAY = 'vite-error-overlay';
/** In milliseconds: the first and the longest wait for something that has not appeared. */
const [FIRST_DELAY, LONGEST_DELAY] = [10, 500];

/** In milliseconds. A resource may stay open for good, as a long poll does. */
const LONGEST_LOAD = 10_000;

const sleep = (delay: number): Promise<void> => new Promise((resolve) => after(delay, resolve));

function savePage(): SavedPage {
  takeEdits();
  const index = new ElementIndex();
  const places = declaredPlaces();
  return { models: saveModels(findHolders(places, index), places), view: saveView(index) };
}

/** Whether an event shows that the user has gone on. Keys that switch to the editor or the console do not. */
function isUse(event: Event): boolean {
  const { key = '', altKey, ctrlKey, metaKey } = event as Partial<KeyboardEvent>;
  const isShortcut = altKey || ctrlKey || metaKey || /^(Shift|Escape|F\d+)$/.test(key);
  return event.isTrusted && !isShortcut && !document.querySelector(OVERLAY);
}

async function recover(recovery: Recovery, hot: Hot): Promise<void> {
  let hasError = false;
  let isLoading = true;
  hot.on('vite:error', () => (hasError = true));
  const goOn = (event: Event): void => {
    // Once nothing is awaited, even a script's edit is newer than what was dropped.
    if (recovery.isOver && event.type === 'input') recovery.giveUp();
    const isRunning = recovery.hasFoundAnything && !hasError;
    // What is restored during a load would be lost under it, so that is not the time to decide.
    const isWaiting = !recovery.isOver && (isLoading || recovery.isStarting);
    if (isUse(event) && !isWaiting && (isRunning || event.type === 'input')) recovery.giveUp();
  };
  for (const type of ['input', 'click', 'keydown']) {
    addEventListener(type, goOn, { capture: true });
  }
  for (let delay = FIRST_DELAY; !recovery.isOver;) {
    await sleep(delay);
    // Saved changes go over what the page loads, and not under it.
    isLoading = true;
    await Promise.race([settled(), sleep(LONGEST_LOAD)]);
    isLoading = false;
    const hasChanged = recovery.step();
    delay = hasChanged ? 0 : Math.min(1.2 * delay + FIRST_DELAY, LONGEST_DELAY);
  }
}

/** Starts keeping the page's state. Gives the functions that the application's modules call. */
export function start(hot: Hot | undefined): typeof HOOKS {
  if (!hot) return HOOKS;
  recordArguments();
  recordInitialState();
  const earlier = takeStored();
  const recovery = earlier && new Recovery(earlier);
  if (recovery) void recover(recovery, hot);

  beforeViteReloads(hot, () => store(recovery?.hasUnrestoredData ? () => earlier! : savePage));
  return HOOKS;
}

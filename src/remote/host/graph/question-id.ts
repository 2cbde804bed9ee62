import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { OPEN_QUESTION } from '../../../view-model/interaction.js';
import { randomText } from '../random-text.js';

const ids = new WeakMap<object, string>();

/**
 * For an interaction's `answer`: names the question that is open, or is empty if none is. The name
 * is random, so that an answer which is sent again after a resume fits no question of that process.
 */
export function questionIdOf(command: object): string | undefined {
  if (!(OPEN_QUESTION in command)) return undefined;
  const question = command[OPEN_QUESTION] as object | undefined;
  return question ? getOrAdd(ids, question, () => randomText(8)) : '';
}

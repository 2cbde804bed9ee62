import { ancestorsOf } from '../forms/ancestors.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';

const kindOf = (control: Element): string =>
  JSON.stringify([
    control.localName,
    ...['type', 'name', 'id'].map((name) => control.getAttribute(name)),
  ]);

/** For each of some controls of one kind, the text of the largest part of the page that has no other. */
function surroundingsOf(controls: Element[]): string[] {
  const counts = new Map<Node, number>();
  const chains = controls.map(ancestorsOf);
  for (const node of chains.flat()) counts.set(node, (counts.get(node) ?? 0) + 1);
  return chains.map((chain, index) => {
    const texts = chain.filter((node) => counts.get(node) === 1).map((node) => node.textContent);
    return JSON.stringify([controls[index]!.getAttribute('value'), ...texts]);
  });
}

/**
 * Gives the function that finds a control's counterpart among those that have replaced its own.
 * Their order counts only if they show the same state, or nothing tells them apart.
 */
export function finderOf(
  controls: Element[],
  isSameState: boolean,
): (control: Element) => (candidates: Element[]) => Element | undefined {
  const kinds = new Map<string, Element[]>();
  for (const control of controls) getOrAdd(kinds, kindOf(control), () => []).push(control);
  return (control) => {
    const kind = kindOf(control);
    const peers = kinds.get(kind)!;
    const index = peers.indexOf(control);
    const texts = isSameState ? [] : surroundingsOf(peers);
    return (all) => {
      const candidates = all.filter((candidate) => kindOf(candidate) === kind);
      if (candidates.length === peers.length && (isSameState || peers.length === 1)) {
        return candidates[index];
      }
      const newTexts = surroundingsOf(candidates);
      const before = peers.filter((_, i) => texts[i] === texts[index]);
      const now = candidates.filter((_, i) => newTexts[i] === texts[index]);
      return now.length === before.length ? now[before.indexOf(control)] : undefined;
    };
  };
}

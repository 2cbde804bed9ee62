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

/** Some controls, by their kinds, and within a kind by what is around them. */
class Catalogue {
  private readonly kinds = new Map<string, Element[]>();
  private readonly texts = new Map<Element, string>();
  private readonly byText = new Map<string, Element[]>();

  constructor(controls: Element[]) {
    for (const control of controls) getOrAdd(this.kinds, kindOf(control), () => []).push(control);
    for (const [kind, peers] of this.kinds) {
      surroundingsOf(peers).forEach((text, index) => {
        this.texts.set(peers[index]!, kind + text);
        getOrAdd(this.byText, kind + text, () => []).push(peers[index]!);
      });
    }
  }

  /** The control among some newer ones that stands for one of these. */
  counterpart(control: Element, newer: Catalogue, isSameState: boolean): Element | undefined {
    const [kind, text] = [kindOf(control), this.texts.get(control)!];
    const isByKind = isSameState || this.kinds.get(kind)?.length === 1;
    const groups = [
      [this.kinds.get(kind), newer.kinds.get(kind)],
      [this.byText.get(text), newer.byText.get(text)],
    ];
    const [before, now] =
      groups.slice(isByKind ? 0 : 1).find(([a, b]) => a && a.length === b?.length) ?? [];
    return now?.[before!.indexOf(control)];
  }
}

const catalogues = new WeakMap<Element[], Catalogue>();

/**
 * Gives the function that finds a control's counterpart among those that have replaced its own.
 * Their order counts only if they show the same state, or nothing tells them apart.
 */
export function finderOf(
  controls: Element[],
  isSameState: boolean,
): (control: Element, candidates: Element[]) => Element | undefined {
  const older = new Catalogue(controls);
  return (control, candidates) =>
    older.counterpart(
      control,
      getOrAdd(catalogues, candidates, () => new Catalogue(candidates)),
      isSameState,
    );
}

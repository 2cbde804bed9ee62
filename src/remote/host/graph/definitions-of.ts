import { messageOf } from '../../../reactivity/basics/value-kinds.js';
import { Ownership } from '../state/ownership.js';
import { Graph } from './graph.js';

/** The text of the definitions that a client would get if it opened a view model now. Throws if any cannot be sent. */
export function definitionsOf(viewModel: object): string {
  const problems: Error[] = [];
  const graph = new Graph(
    (subject, cause) =>
      problems.push(new Error(`${subject} failed: ${messageOf(cause)}`, { cause })),
    new Ownership(),
    '~',
  );
  const viewer = { takePatch: (): void => {} };
  const view = graph.join(viewModel, viewer);
  graph.leave(view, viewer);
  if (problems[0]) throw problems[0];
  return view.whole;
}

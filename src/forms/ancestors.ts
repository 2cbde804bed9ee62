import { parentOf } from '../scheduling/scope.js';

/** A node and all that it is inside, through shadow roots. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors = [];
  for (let next: Node | null = node; next; next = parentOf(next)) ancestors.push(next);
  return ancestors;
}

import { messageOf } from '../../../reactivity/basics/value-kinds.js';
import { anyCell, findCells } from '../../../reactivity/cells.js';
import { track } from '../../../reactivity/tracking.js';
import { optionsOf, type Command } from '../../../view-model/command.js';
import { OPEN_QUESTION } from '../../../view-model/interaction.js';
import { accessorNames } from '../../../view-model/objects/accessor-names.js';
import { reactiveGetters } from '../../../view-model/objects/reactive-getters.js';
import type { Resource } from '../../../view-model/resources/resource.js';
import { findingsOf, validationsReadBy } from '../../../view-model/validation/findings.js';
import { revertsOf } from '../../../view-model/validation/reverts.js';
import type { Kind } from '../../protocol.js';
import { HIDDEN, isExposed } from '../errors.js';
import { kindOf } from './kinds.js';
import type { NodeOwner } from './node.js';
import { questionIdOf } from './question-id.js';

/** Reads each field that a client gets. */
export type Readers = [name: string, read: () => unknown][];

export function isComputed(object: object | null, name: string): boolean {
  while (object && !Object.hasOwn(object, name)) {
    object = Object.getPrototypeOf(object) as object | null;
  }
  return (
    !!object && reactiveGetters.get(Object.getOwnPropertyDescriptor(object, name)!.get!) === false
  );
}

/** Reactive properties and computed getters, and the plain fields that hold a collection, a command or the like. */
export function travellingNames(object: object): string[] {
  const names = new Set([...Object.keys(findCells(object)!), ...accessorNames(object, true)]);
  for (const name of Object.getOwnPropertyNames(object)) {
    if (names.has(name)) continue;
    const { get, value } = Object.getOwnPropertyDescriptor(object, name) as {
      get?: object;
      value?: unknown;
    };
    // `makeReactive` in a base class has a subclass's fields notify, though they were declared as plain.
    const isUndeclared = get && reactiveGetters.get(get);
    const kind = kindOf(isUndeclared ? Reflect.get(object, name) : value);
    if ((kind && kind !== 'object') || isComputed(object, name)) names.add(name);
  }
  return [...names];
}

/** The validations that a command depends on, and that pass. A client may know of bad text, and so know better. */
function validationsNeededBy(command: Command): object[] {
  return validationsReadBy(() => command.canExecute).filter(({ valid }) => valid);
}

/** Whatever was thrown is sent as an error, so that the rule for exposing it applies. */
const asError = (thrown: unknown): unknown =>
  thrown === undefined || thrown instanceof Error
    ? thrown
    : Object.assign(new Error(messageOf(thrown)), Object(thrown) === thrown && thrown);

export function readersOf(object: object, kind: Kind, graph: NodeOwner): Readers {
  // It names an object without sending it.
  const idOf = (one: object): string => graph.idOf(one);
  const plain = (name: string): Readers[number] => [name, (): unknown => Reflect.get(object, name)];
  const error: Readers[number] = ['error', () => asError((object as Resource<unknown>).error)];
  if (kind === 'resource') return [plain('value'), plain('loading'), error];
  if (kind === 'interaction') return [plain('request'), plain('answer')];
  if (kind === 'command') {
    const question: Readers = [['question', () => questionIdOf(object)]];
    return [
      plain('canExecute'),
      plain('isExecuting'),
      // An error may be about its caller, who gets it in the answer.
      graph.isDeclared(object) ? ['shared', (): boolean => true] : error,
      ['drops', () => optionsOf(object).concurrency === 'drop'],
      ['queues', () => optionsOf(object).concurrency === 'queue'],
      ['needs', () => validationsNeededBy(object as Command).map(idOf)],
      ...(OPEN_QUESTION in object ? question : []),
    ];
  }
  if (kind === 'validation') {
    return [
      plain('valid'),
      plain('pending'),
      ['isAsync', () => findingsOf(object).isAsync],
      ['reverts', () => revertsOf([...findingsOf(object).reached.keys()][0] ?? object)],
      [
        'reached',
        () =>
          [...findingsOf(object).reached]
            .filter(([one]) => kindOf(one))
            .map(([one, prefix]) => [idOf(one), prefix]),
      ],
      [
        'issues',
        () =>
          findingsOf(object).issues.map((issue) => ({
            message: 'thrown' in issue && !isExposed(issue.thrown) ? HIDDEN : issue.message,
            path: issue.path,
            ...(issue.origin && { origin: issue.origin }),
          })),
      ],
    ];
  }
  track(anyCell(findCells(object)!));
  return travellingNames(object).map(plain);
}

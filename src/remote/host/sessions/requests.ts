import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { optionsOf } from '../../../view-model/command.js';
import { loaderOf } from '../../../view-model/resources/resource-hooks.js';
import type { Resource } from '../../../view-model/resources/resource.js';
import type { Encoded } from '../../protocol.js';
import { setMembers } from '../../set-members.js';
import { Refusal } from '../errors.js';
import { FieldsNode } from '../graph/fields-node.js';
import { hasMembers, kindOf } from '../graph/kinds.js';
import type { GraphNode } from '../graph/node.js';
import { questionIdOf } from '../graph/question-id.js';
import { writableOf } from '../graph/writable.js';
import { readValue } from '../read-message.js';
import { checkSchema, type Action } from './check-schema.js';
import type { Runs } from './runs.js';

/** What a request needs of its session. */
export interface Requester {
  readonly maxDepth: number;
  readonly runs: Runs;
  /** The node of an id in its own view or, with `isAnywhere`, in any of its connection's. Throws if it cannot see that now. */
  see(id: string, isAnywhere?: boolean): GraphNode;
  /** Hears that it is about to change an object. A collection's members have the empty name. */
  beforeWrite(object: object, name: string, weight: number): void;
  execute(command: GraphNode, argument: unknown): Promise<unknown>;
}

/** The writable property, of an object in the same view, that holds a collection. */
function holderOf(node: GraphNode, requester: Requester): [FieldsNode, string] {
  for (const holder of node.holders.keys()) {
    if (!(holder instanceof FieldsNode) || holder.kind !== 'object') continue;
    for (const name of writableOf(holder.object).keys()) {
      if (holder.fields.get(name)?.value === node.object && canSee(requester, holder)) {
        return [holder, name];
      }
    }
  }
  throw new Refusal('This collection is not writable. Edit it with a command.');
}

function canSee(requester: Requester, node: GraphNode): boolean {
  try {
    return requester.see(node.id) === node;
  } catch {
    return false;
  }
}

/** Gives members the type that a schema expects for their collection. */
function asContainer(current: unknown, value: unknown, subject: string): unknown {
  const members =
    Array.isArray(value) || value instanceof Set || value instanceof Map
      ? [...(value as unknown[])]
      : undefined;
  const isEntry = (entry: unknown): boolean => Array.isArray(entry) && entry.length === 2;
  if (!members || (current instanceof Map && !members.every(isEntry))) {
    throw new Refusal(`${subject} needs members, not ${typeName(value)}.`);
  }
  return current instanceof Map
    ? new Map(members as [][] as never)
    : current instanceof Set
      ? new Set(members)
      : members;
}

export function prepareWrite(
  requester: Requester,
  id: string,
  given: string | null,
  data: Encoded,
  weight: number,
): Action | Promise<Action> {
  const target = requester.see(id);
  const [node, name] = given === null ? holderOf(target, requester) : [target, given];
  const rules = writableOf(node.object);
  const subject = `The write to "${name}"`;
  if (
    !(node instanceof FieldsNode) ||
    node.kind !== 'object' ||
    !rules.has(name) ||
    !node.fields.has(name)
  ) {
    throw new Refusal(`"${name}" is not writable. List it in static writable, or use a command.`);
  }
  const current = node.fields.get(name)!.value;
  const kind = kindOf(current);
  const isContainer = hasMembers(kind);
  if (kind !== undefined && (given === null ? !isContainer : !isContainer && kind !== 'object')) {
    throw new Refusal(`"${name}" holds no data.`);
  }
  const value = readValue(data, requester.maxDepth);
  return checkSchema(
    rules.get(name),
    isContainer ? asContainer(current, value, subject) : value,
    subject,
    (accepted) => {
      // A schema may have taken its time.
      requester.see(id);
      requester.beforeWrite(
        isContainer ? (current as object) : node.object,
        isContainer ? '' : name,
        weight,
      );
      if (isContainer) setMembers(current as object, accepted as Iterable<unknown>);
      else if (!Reflect.set(node.object, name, accepted)) {
        throw new Refusal(`"${name}" is read-only.`);
      }
    },
  );
}

export function prepareCall(
  requester: Requester,
  id: string,
  method: string,
  data: Encoded,
  question: string | undefined,
): Action | Promise<Action> {
  const { object, kind } = requester.see(id);
  if (kind === 'resource' && method === 'reload') {
    // The answer waits for this load alone, so that calls cannot pile up.
    return () => (void (object as Resource<unknown>).reload(), loaderOf(object)!.loadInProgress);
  }
  if (kind === 'command' && method === 'cancel') return () => requester.runs.cancel(object);
  if (kind !== 'command' || method !== 'execute') {
    throw new Refusal('Only a command can be called.');
  }
  const named: string[] = [];
  const argument = readValue(
    data,
    requester.maxDepth,
    (one) => (named.push(one), requester.see(one, true).object),
  );
  return checkSchema(optionsOf(object).argument, argument, "The command's argument", (accepted) => {
    for (const one of named) requester.see(one, true);
    // The question that was answered may have been withdrawn since, and another opened.
    if (question !== undefined && question !== questionIdOf(object)) return undefined;
    return requester.execute(requester.see(id), accepted);
  });
}

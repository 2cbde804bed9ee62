import { Cell } from '../../reactivity/cell.js';
import { batches, deliver } from '../../reactivity/notifications.js';
import { track } from '../../reactivity/tracking.js';
import { ANSWERED, describeRun, RUN, SLOW_CHECKS, type Run } from '../../view-model/command.js';
import { controls } from '../../view-model/controls.js';
import { IS_SERVICE } from '../../view-model/objects/data.js';
import { listen } from '../../view-model/objects/listen.js';
import {
  replaceFieldMessages,
  type FieldMessage,
} from '../../view-model/validation/field-messages.js';
import {
  badTextIssues,
  errorsByPath,
  messagesOf,
  type Finding,
} from '../../view-model/validation/issues.js';
import { isAnySubmitted } from '../../view-model/validation/due-messages.js';
import { dueMessage, messageReader } from '../../view-model/validation/message-reader.js';
import type { Validation } from '../../view-model/validation/validate.js';
import { encode, REFERENCE } from '../values.js';
import { copyOf, type Copy } from './copy.js';

type Fields = Record<string, unknown>;

function call(copy: Copy, method: string, argument?: unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const data = encode(argument, (object) => copyOf(object) && [REFERENCE, copyOf(object)]);
    // In a batch, an edit that came first has yet to be noticed.
    if (batches.running) for (const other of copy.home.copies.values()) other.noticeEdit();
    const question = copy.fields.has('question') ? [copy.fields.get('question')] : [];
    copy.home.request('call', [copy, method, data, ...question], (error, result) =>
      error ? reject(error) : resolve(result),
    );
  });
}

/** Makes the mirror of a command, a resource, a validation or an interaction behave as one. */
export function addBehaviour(copy: Copy): Copy {
  const { home, kind, fields } = copy;
  if (!/command|resource|validation|interaction/.test(kind)) return copy;
  const news = new Cell(kind);
  const read = (name: string): never => (track(news), fields.get(name) as never);
  const mirrorOf = (id: string): object | undefined => home.copies.get(id)?.mirror;
  const tell = (method: string): Promise<unknown> => call(copy, method).catch(() => {});
  const hostOnly = (method: string) => (): never => {
    throw new TypeError(`Call ${method}() on the host.`);
  };
  /** This client's own executions, which it knows of before the host does. */
  const runs = new Set<Run>();
  let messages: FieldMessage[] = [];

  let reverts: unknown;

  const reached = (): Map<object, string> =>
    new Map(
      (read('reached') as [string, string][]).map(([id, prefix]) => [mirrorOf(id) ?? {}, prefix]),
    );
  const badText = (): Finding[] => badTextIssues(reached());

  /** The host does not send a shared command's error, which may be about another user. */
  function showOwnError(error?: Error): void {
    if (!fields.has('shared')) return;
    copy.edit([copy.id, 'error', error ? ['Error', error.message, { ...error }] : []]);
  }

  async function execute(argument: unknown): Promise<unknown> {
    if (runs.size && fields.get('drops')) return undefined;
    const run = describeRun(argument);
    runs.add(run);
    news.tick();
    showOwnError();
    const result = call(copy, 'execute', argument);
    deliver();
    try {
      return await result;
    } catch (error) {
      showOwnError(error as Error);
      throw error;
    } finally {
      runs.delete(run);
      news.tick();
      deliver();
    }
  }

  const behaviour: Fields = {
    command: {
      get canExecute() {
        const isValid = (id: string): boolean =>
          (mirrorOf(id) as Validation | undefined)?.valid ?? true;
        return (
          read('canExecute') &&
          !(runs.size && read('drops')) &&
          (read('needs') as string[]).every(isValid)
        );
      },
      get isExecuting() {
        return read('isExecuting') || runs.size > 0;
      },
      get [ANSWERED]() {
        return home.answered;
      },
      get [RUN]() {
        return [...runs].at(read('queues') ? 0 : -1);
      },
      get [SLOW_CHECKS]() {
        return [...home.copies.values()].flatMap((one) =>
          one.fields.get('isAsync') ? one.mirror : [],
        );
      },
      execute,
      cancel: () => void tell('cancel'),
    },
    resource: { reload: () => tell('reload'), set: hostOnly('set') },
    interaction: { ask: hostOnly('ask') },
    validation: {
      get valid() {
        return read('valid') && !badText().length;
      },
      get errors() {
        return errorsByPath([...badText(), ...(read('issues') as Finding[])]);
      },
      message: messageReader((owner, key) =>
        dueMessage(copy.mirror, owner, key, () => isAnySubmitted(reached().keys())),
      ),
      setErrors: hostOnly('setErrors'),
    },
  }[kind as 'command'];
  Object.defineProperties(copy.mirror, {
    ...Object.getOwnPropertyDescriptors(behaviour),
    toJSON: { value: () => undefined },
    [IS_SERVICE]: {},
  });

  copy.intercept = (name): boolean =>
    !/^(value|loading|error|pending|request|answer)$/.test(name) && (news.tick(), true);
  // By the end of the batch, the objects that the messages concern are in place.
  if (kind === 'validation') {
    listen(news, () => {
      const objects = reached();
      const [subject = {}] = objects.keys();
      if (reverts !== undefined && reverts !== fields.get('reverts')) {
        controls.startAfresh?.((one) => objects.has(one as object));
      }
      reverts = fields.get('reverts');
      const issues = fields.get('issues') as Finding[];
      replaceFieldMessages(messages, (messages = messagesOf(copy.mirror, subject, issues)));
    });
  }
  return copy;
}

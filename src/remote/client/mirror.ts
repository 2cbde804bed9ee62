import type { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import type { ObservableMap } from '../../view-model/collections/observable-map.js';
import type { ObservableSet } from '../../view-model/collections/observable-set.js';
import type { Command } from '../../view-model/command.js';
import type { Interaction } from '../../view-model/interaction.js';
import type { ReactiveObject } from '../../view-model/objects/reactive-object.js';
import type { Resource } from '../../view-model/resources/resource.js';
import type { Validation } from '../../view-model/validation/validate.js';

type Kept =
  | Date
  | RegExp
  | URL
  | Error
  | ArrayBufferView
  | Validation
  | { readonly [Symbol.toStringTag]: string };

/** As a method, `execute` lets a view model stand where its mirror is wanted, as it does after a move. */
interface MirrorCommand<Argument, Result> extends Omit<Command<Argument, Result>, 'execute'> {
  execute(argument: Argument): Promise<Result | undefined>;
}

interface MirrorInteraction<Input, Output> {
  readonly request: Input | undefined;
  readonly answer: MirrorCommand<Output, void>;
  /** Throws, since only the host can ask. */
  ask(input: Input, signal?: AbortSignal): Promise<Output | undefined>;
}

type Fields<T> = {
  [
    Key in keyof T as 0 extends 1 & T[Key]
      ? Key
      : T[Key] extends (...args: never[]) => unknown
        ? never
        : Key
  ]: Mirror<T[Key]>;
};

/**
 * What a client has of a hosted view model of type `T`: no methods, and nothing private. The compiler
 * cannot tell a public plain field from a reactive one, so make those that stay on the host private.
 */
export type Mirror<T> =
  T extends Command<infer Argument, infer Result>
    ? MirrorCommand<Mirror<Argument>, Mirror<Result>>
    : T extends Interaction<infer Input, infer Output>
      ? MirrorInteraction<Mirror<Input>, Mirror<Output>>
      : T extends Resource<infer Value>
        ? Resource<Mirror<Value>>
        : T extends ObservableCollection<infer Item>
          ? ObservableCollection<Mirror<Item>>
          : T extends ObservableMap<infer Key, infer Value>
            ? ObservableMap<Mirror<Key>, Mirror<Value>>
            : T extends ObservableSet<infer Member>
              ? ObservableSet<Mirror<Member>>
              : T extends Kept
                ? T
                : T extends ReadonlyMap<infer Key, infer Value>
                  ? ReadonlyMap<Mirror<Key>, Mirror<Value>>
                  : T extends ReadonlySet<infer Member>
                    ? ReadonlySet<Mirror<Member>>
                    : T extends readonly unknown[]
                      ? { [Index in keyof T]: Mirror<T[Index]> }
                      : T extends ReactiveObject
                        ? Fields<T> & ReactiveObject
                        : T extends object
                          ? Fields<T>
                          : T;

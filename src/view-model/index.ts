export type { NotifyPropertyChanged } from './announcements.js';
export { batch, type BatchOptions } from '../reactivity/batch.js';
export type { CollectionChange } from './collection-change.js';
export { command, type Command, type CommandOptions } from './command.js';
export { computed } from './computed.js';
export type { Unsubscribe } from './listen.js';
export { makeReactive } from './make-reactive.js';
export { ObservableCollection } from './observable-collection.js';
export type { Path, PathValue } from './path-types.js';
export { ReactiveObject } from './reactive-object.js';
export { reactive } from './reactive.js';
export { toViewModel, type ViewModelOf } from './to-view-model.js';
export {
  validate,
  type StandardSchema,
  type Validation,
  type ValidateOptions,
} from './validate.js';
export { whenAnyValue, type WhenAnyValueOptions } from './when-any-value.js';

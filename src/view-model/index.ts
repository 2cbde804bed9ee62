export type { NotifyPropertyChanged } from './objects/announcements.js';
export { batch, type BatchOptions } from '../reactivity/batch.js';
export type { CollectionChange } from './collections/collection-change.js';
export { command, type Command, type CommandOptions } from './command.js';
export { computed } from './objects/computed.js';
export type { Unsubscribe } from './objects/listen.js';
export { makeReactive } from './objects/make-reactive.js';
export { ObservableCollection } from './collections/observable-collection.js';
export { ObservableMap } from './collections/observable-map.js';
export { ObservableSet } from './collections/observable-set.js';
export { resource, type Resource, type ResourceOptions } from './resource.js';
export { reconcile, type ReconcileOptions } from './state/reconcile.js';
export { toPlain, type PlainOf } from './state/to-plain.js';
export { trackEdits, type Edits, type TrackEditsOptions } from './state/edits/track-edits.js';
export type { Path, PathValue } from './paths/path-types.js';
export { ReactiveObject } from './objects/reactive-object.js';
export { reactive } from './objects/reactive.js';
export { toViewModel, type ViewModelOf } from './to-view-model.js';
export {
  validate,
  type StandardSchema,
  type Validation,
  type ValidateOptions,
} from './validation/validate.js';
export { whenAnyValue, type WhenAnyValueOptions } from './paths/when-any-value.js';

import type { DeclaredPlace } from './declarations.js';
import type { Locator } from './locator.js';

/**
 * A value as it is stored. It refers to a view model or a collection by `Reference`: the object
 * itself in this page, and its index in a snapshot. A leaf is text from `devalue`. What cannot be
 * stored, such as a file or a node, is opaque, and only the name of its class is kept.
 */
export type Tree<Reference = number> =
  | { readonly kind: 'leaf'; readonly text: string; readonly type: string }
  | { readonly kind: 'opaque'; readonly type: string }
  | { readonly kind: 'reference'; readonly to: Reference }
  | { readonly kind: 'array' | 'set' | 'map'; readonly members: Tree<Reference>[] }
  | PlainTree<Reference>;

export interface PlainTree<Reference = number> {
  readonly kind: 'object';
  readonly keys: string[];
  readonly members: Tree<Reference>[];
  /** In a snapshot: the same for trees that were one object. */
  readonly identity?: number;
  /** In a snapshot: whether it is also part of something that has not changed, such as a constant. */
  readonly isBorrowed?: boolean;
}

/** A collection, a set or a map has one field, its members. A resource has one too, its value. */
export type ObjectKind = 'instance' | 'anonymous' | 'collection' | 'set' | 'map' | 'resource';

export interface SavedField {
  readonly value: Tree;
  /** Present if it has changed since its object was made: what it was. Null if it was not there. */
  readonly initial?: Tree | null;
  /** Present if the page had changed it by itself, as a load does: whether it has changed again since. */
  readonly startup?: 'untouched' | 'edited' | undefined;
}

/** How an instance was made. */
export interface Construction {
  readonly type: DeclaredPlace;
  /** The `create` that made it, if a module declares that. */
  readonly create: DeclaredPlace | undefined;
  /** The names of its constructor's parameters. */
  readonly parameters: string[];
  readonly arguments: (Tree | DeclaredPlace)[];
}

/** A view model, a collection or a resource. */
export interface SavedObject {
  readonly kind: ObjectKind;
  /** The name of its class. */
  readonly type: string;
  /** Present if it may have to be made again, and a module declares its class. */
  readonly construction: Construction | undefined;
  /** The text of its `id`. */
  readonly id: string | undefined;
  /** The index of the holder whose state it is part of. */
  readonly holder: number;
  /** Whether it came with a resource's answer, and so will come again. */
  readonly isLoaded: boolean;
  /** Whether a changed field refers to it, so that it may have to be made again. It then has all its fields. */
  readonly isWhole: boolean;
  /** The fields whose `trackEdits` was not dirty. */
  readonly accepted: string[];
  readonly fields: Map<string, SavedField>;
}

/** A module's variable or an element's property that holds a view model, and so finds it again. */
export interface SavedHolder {
  readonly place: DeclaredPlace | { readonly element: Locator; readonly key: string };
  /** How messages speak of it. */
  readonly label: string;
  readonly object: number;
}

/** The changes to a page's view models. Objects that neither changed nor lead to a change are left out. */
export interface SavedModels {
  readonly holders: (SavedHolder | undefined)[];
  readonly objects: (SavedObject | undefined)[];
  /** The classes of changed view models that the page shows, and that no holder leads to. */
  readonly unreached: string[];
}

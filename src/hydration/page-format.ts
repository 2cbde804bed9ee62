import type { RenderMode } from '../elements/element-host.js';

/** Pages that were saved in any released version must go on opening. See the manual. */
export const FORMAT_VERSION = 1;

/** On a root: its mode. */
export const ROOT = 'data-advanced-root';
/** On a root: its key, if it has one. */
export const KEY = 'data-advanced-key';
/** On a root whose view model is on a host: its name and parameters, as a message would have them. */
export const HOSTED = 'data-advanced-hosted';
/** On such a root: the definitions of its view model as it was rendered. */
export const MIRROR = 'data-advanced-mirror';
/** On the script, a child of the root, that holds its state. */
export const STATE = 'data-advanced-state';
/** On an element whose `onInitialized` or own resources ran on the server: its index in `loaded`. */
export const LOADED = 'data-advanced-loaded';

/** The start of a comment before a control, which a {@link ControlNote} follows. */
export const CONTROL = 'advanced-control ';

/** The defaults that a control's template declares, where the HTML has others in order to show a value. */
export interface ControlNote {
  value?: string | null;
  checked?: boolean;
  selected?: boolean;
  /** The positions of a select's default options. */
  options?: number[];
  /** For a details: whether it was served open. */
  open?: boolean;
}

export const MODES: readonly RenderMode[] = ['static', 'load', 'idle', 'visible', 'interaction'];

/** The type of an object that `toViewModel` would have made. */
export const ANONYMOUS = '{}';
/** The type of an `ObservableCollection`. */
export const COLLECTION = '[]';
/** The types of an `ObservableSet`, an `ObservableMap` and a resource. */
export const SET = '<set>';
export const MAP = '<map>';
export const RESOURCE = '<resource>';
/** The name under which `devalue` writes a reference to one of `objects`. */
export const REFERENCE = 'Ref';

/** Named values, as a list so that any name is safe. */
export type Entries = [name: string, value: unknown][];

/** An input of an element. A value that is not part of the state is given by its digest. */
export type Input = [name: string, value: unknown, isDigest?: boolean];

/** Which element of a root one is: its tag and inputs, and those of each around it. Empty for the root. */
export type Identity = [tag: string, inputs: Input[]][];

/** What a root needs in order to go on in the browser. */
export interface RootState {
  readonly properties: Entries;
  /** What each `onInitialized` set on its element; `null` if it has to run again. */
  readonly loaded: (Entries | null)[];
  /** By the same index, the resources in each element's own fields. */
  readonly resources: (Entries | null)[];
  /** The attributes that `root` was given. */
  readonly attributes: Entries;
  /** In a root with a key, the identity of each of `loaded`. */
  readonly identities: (Identity | null | undefined)[];
}

/** The text of a state script, parsed. */
export interface Envelope {
  readonly version: number;
  /** The type of each of `objects`. */
  readonly types: string[];
  /** `devalue`'s form of a {@link RootState} with `objects`: each one's entries, or members. */
  readonly data: unknown[];
}

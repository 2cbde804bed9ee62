import { LitElement, type PropertyValues } from 'lit';
import type { Detect } from '../change-detection/detect.js';

declare module 'lit' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- must repeat Lit's parameters
  interface PropertyDeclaration<Type = unknown, TypeHint = unknown> {
    /** On an advanced element: when setting this property renders. */
    readonly detect?: Detect;
    /** On an advanced element: fire `<name>-changed` when the element changes this property. */
    readonly notify?: boolean;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    /** An advanced element, or a binding, has failed. Cancel it to keep the error from `reportError`. */
    'render-error': CustomEvent<{ error: Error }>;
  }
}

/** What `Advanced` adds to an element. */
export declare class AdvancedAbilities<ViewModel = unknown> {
  /** The object that the element shows. The `view-model` attribute sets it from JSON. */
  viewModel: ViewModel | undefined;

  /**
   * When true, a listener in the element's template is followed by a render, and by another when
   * its promise settles. For elements that keep state in plain fields.
   */
  forceRenderOnEvent: boolean;

  /**
   * Runs once, before the first render, with properties set. If it is async, the element renders
   * now and again when it settles. The signal aborts when the element is removed.
   */
  protected onInitialized(signal: AbortSignal): void | Promise<unknown>;

  /** Runs each time the element enters the page. The signal aborts when it is removed. */
  protected onActivated(signal: AbortSignal): void | Promise<unknown>;

  /**
   * Receives errors from rendering, bindings and hooks; the original is the error's `cause`. By
   * default it fires `render-error` and, unless that is cancelled, calls `reportError`.
   */
  protected onError(error: Error): void;
}

/** When a server-rendered root becomes interactive. */
export type RenderMode = 'static' | 'load' | 'idle' | 'visible' | 'interaction';

/** The settings that `Advanced` adds to an element's class. */
export declare class AdvancedSettings {
  /** The rule for properties that have no `detect` of their own. Default `'auto'`. */
  static detect?: Detect;
  /** The element and its bindings update at most this often, in milliseconds or once a frame. */
  static throttle?: number | 'frame';
  /** When the element wakes up as a server-rendered root, unless `root()` says. Default `'load'`. */
  static renderMode?: RenderMode;
  /** The most characters that its state as a root, or its `view-model` attribute, may have. Default 20 million. */
  static maxStateSize?: number;
  /** How deeply plain objects and arrays may be nested in those. Default 1,000. */
  static maxStateDepth?: number;
}

/** An advanced element as its collaborators see it, protected members included. */
export type ElementHost = LitElement & {
  viewModel: unknown;
  forceRenderOnEvent: boolean;
  onInitialized(signal: AbortSignal): unknown;
  onActivated(signal: AbortSignal): unknown;
  onError(error: Error): void;
  performUpdate(): void;
  shouldUpdate(changed: PropertyValues): boolean;
  render(): unknown;
};

/** The methods of Lit's update, as a base class has them. */
export interface LitMethods extends Pick<LitElement, 'requestUpdate'> {
  scheduleUpdate(): unknown;
  performUpdate(): unknown;
  shouldUpdate(changed: PropertyValues): boolean;
  update(changed: PropertyValues): void;
  render(): unknown;
}

/** Lit's own, to tell whether a class has overridden one. */
export const lit = LitElement.prototype as unknown as LitMethods;

/** The class of an advanced element. */
export type HostClass = typeof AdvancedSettings &
  Pick<typeof LitElement, 'elementProperties' | 'getPropertyOptions'>;

export const classOf = (host: ElementHost): HostClass => host.constructor as unknown as HostClass;

/** The options of a property, if it is a declared one. */
export const declarationOf = (
  host: ElementHost,
  name: PropertyKey,
): ReturnType<HostClass['getPropertyOptions']> | undefined =>
  classOf(host).elementProperties.has(name) ? classOf(host).getPropertyOptions(name) : undefined;

export const valueOf = (host: ElementHost, name: PropertyKey): unknown =>
  host[name as keyof ElementHost];

import { hasMethod } from '../reactivity/basics/value-kinds.js';
import { waitFor } from '../reactivity/outstanding.js';
import { afterRound } from '../scheduling/queue.js';
import { callHook } from './call-hook.js';
import type { ElementScope } from './element-scope.js';
import { lifetime } from './lifetime.js';
import { hydration } from './server-content.js';
import { activate } from './view-model-activation.js';

/** The hooks that an element has not overridden. No signal is made for those. */
export const noHook = (): void => {};

/** Runs the hooks that mark an element's, and its view model's, time in the page. */
export class Presence {
  isInitialized = false;
  /** Whether a removal aborted `onInitialized`, which must then start again or never finish. */
  private wasCutShort = false;
  private isActive = false;
  private viewModel: unknown;
  private releaseViewModel: (() => void) | undefined;

  constructor(private readonly scope: ElementScope) {}

  /** Call before each update. Runs whichever hooks are due. */
  beforeUpdate(isConnected: boolean): void {
    const { scope } = this;
    const { host } = scope;
    if (!this.isInitialized) {
      this.isInitialized = true;
      if (!hydration.restore?.(host) && host.onInitialized !== noHook) this.initialize();
    }
    if (isConnected) this.enter();
  }

  connected(): void {
    // The first time, properties may not be set yet: those set before an upgrade come later.
    if (!this.isInitialized) return;
    if (this.wasCutShort) this.initialize();
    this.enter();
  }

  disconnected(): void {
    if (!this.isActive) return;
    const { host } = this.scope;
    if (host.onActivated === noHook && !this.releaseViewModel) this.leave();
    else afterRound(() => host.isConnected || this.leave());
  }

  private initialize(): void {
    const { scope } = this;
    const signal = lifetime(scope.host);
    this.wasCutShort = false;
    const done = callHook(scope.host, 'onInitialized', signal, scope)?.then((gaveUp) => {
      this.wasCutShort = gaveUp;
      if (!gaveUp) scope.requestRender('onInitialized', 'settled');
      else if (scope.host.isConnected) this.initialize();
    });
    if (done && !signal.aborted) signal.addEventListener('abort', waitFor(done));
  }

  private enter(): void {
    const { scope } = this;
    const { host } = scope;
    const { viewModel } = host;
    if (viewModel !== this.viewModel) {
      // Later, so that a view model that passes from one element to another stays active.
      if (this.releaseViewModel) afterRound(this.releaseViewModel);
      this.viewModel = viewModel;
      this.releaseViewModel = hasMethod(viewModel, 'onActivated')
        ? activate(viewModel, scope)
        : undefined;
    }
    if (this.isActive) return;
    this.isActive = true;
    if (host.onActivated !== noHook) void callHook(host, 'onActivated', lifetime(host), scope);
  }

  private leave(): void {
    const release = this.releaseViewModel;
    this.isActive = false;
    this.viewModel = this.releaseViewModel = undefined;
    release?.();
  }
}

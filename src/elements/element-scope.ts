import type { Cause } from '../scheduling/inspection.js';
import { Scope } from '../scheduling/scope.js';
import { Throttle } from '../scheduling/throttle.js';
import { report } from '../view-model/report.js';
import { untracked } from '../view-model/tracking.js';
import { classOf, type ElementHost } from './element-host.js';

const EXPLICIT: Cause = { name: 'requestUpdate()', rule: 'explicit' };

/** The scope of an advanced element, which has a pace and an error handler of its own. */
export class ElementScope extends Scope {
  declare readonly host: ElementHost;
  /** Why the next update renders even if no property has changed. */
  cause: Cause | undefined;

  constructor(host: ElementHost) {
    super(host);
    const { throttle } = classOf(host);
    if (!throttle) return;
    if (throttle !== 'frame' && !(throttle > 0 && throttle < 2 ** 31)) {
      throw new TypeError(
        `<${host.localName}> has throttle: ${throttle}. Use milliseconds or 'frame'.`,
      );
    }
    this.throttle = new Throttle(throttle);
  }

  /** Notes a call of `requestUpdate()`. */
  noteRequest(): void {
    this.cause ??= EXPLICIT;
  }

  override requestRender(name: string, rule = 'to'): void {
    this.cause ??= { name, rule };
    this.host.requestUpdate();
  }

  protected override handle(error: Error): void {
    try {
      untracked(() => this.host.onError(error));
    } catch (failure) {
      if (failure !== error) report(error);
      report(failure);
    }
  }
}

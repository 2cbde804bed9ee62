import { inspection } from '../scheduling/inspection.js';
import { Scope } from '../scheduling/scope.js';
import { Throttle } from '../scheduling/throttle.js';
import { classOf, type ElementHost } from './element-host.js';
import { checkSettings } from './property-rules.js';

/** The scope of an advanced element, which may have a throttle and handles its own errors. */
export class ElementScope extends Scope {
  declare readonly host: ElementHost;

  constructor(host: ElementHost) {
    super(host);
    checkSettings(host);
    const { throttle } = classOf(host);
    if (throttle) this.throttle = new Throttle(this, throttle);
  }

  /** The arguments are the render's reason, for devtools. */
  override requestRender(name: string, rule: string, source?: unknown): void {
    inspection.inspector?.requested(this.host, name, rule, source);
    this.host.requestUpdate();
  }

  protected override handle(error: Error): void {
    this.host.onError(error);
  }
}

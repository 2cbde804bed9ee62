import type { ReactiveElement } from 'lit';
import { holdNotifications } from '../../reactivity/notifications.js';
import { waitFor } from '../../reactivity/outstanding.js';
import type { Connection } from '../../remote/client/connect.js';
import { channelsOf } from '../../remote/client/roots-access.js';
import type { Definition } from '../../remote/protocol.js';
import { decode } from '../../remote/values.js';
import { afterRound } from '../../scheduling/queue.js';
import { whenAnyValue } from '../../view-model/paths/when-any-value.js';
import { MIRROR } from '../page-format.js';

/** The options of `activateRoots` that concern hosted roots. */
export interface HostingOptions {
  /** Opens hosted roots' view models. From then on it is open only while one of those, or another, is. */
  connection?: Connection;
  /** By name, loads a hosted view model's code and makes one. The root then moves into the page, with its state. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the factory can say what it accepts
  local?: Record<string, (params: any) => object | PromiseLike<object>>;
}

/** What `activateRoots` has been given. */
export const pageHosting: HostingOptions = {};

type Root = HTMLElement & Partial<ReactiveElement> & { viewModel?: unknown };

/** Keeps a root's view model open on its host for as long as the root is in the page. */
export class Hosting {
  /** The mirror, once there is one. */
  viewModel: object | undefined;
  private opening: Promise<void> | undefined;
  private controller = new AbortController();
  private hasMoved = false;

  /** `request` is the text of the root's attribute. */
  constructor(
    private readonly element: Root,
    readonly request: string,
    private readonly fail: (error: unknown) => void,
  ) {}

  /** Resolves when it has opened or failed. `settled()` waits for that, unless the host is out of reach. */
  open(): Promise<void> {
    if (!this.opening) this.element.addController?.(this);
    return (this.opening ??= this.ask());
  }

  close(): void {
    this.controller.abort();
  }

  hostDisconnected(): void {
    afterRound(() => this.element.isConnected || this.close());
  }

  hostConnected(): void {
    if (!this.controller.signal.aborted || this.hasMoved) return;
    this.controller = new AbortController();
    void this.ask().then(() => (this.element.viewModel = this.viewModel));
  }

  private async ask(): Promise<void> {
    const { connection, local = {} } = pageHosting;
    const { signal } = this.controller;
    const stopWaiting = waitFor();
    let stopFollowing: (() => void) | undefined;
    try {
      const [name, data] = JSON.parse(this.request) as [string, unknown];
      if (!connection) throw new Error('It is hosted, so activateRoots() needs a connection.');
      const params = decode(data, () => undefined);
      const known = channelsOf(connection).size;
      const opened = connection.open(name, params, { signal });
      opened.catch(() => {});
      this.prime(connection, known);
      if (Object.hasOwn(local, name)) {
        void this.move(connection, opened, () => local[name]!(params));
      }
      stopFollowing = whenAnyValue(
        connection,
        'state',
        (state) => state === 'reconnecting' && stopWaiting(),
      );
      this.viewModel = await opened;
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    } finally {
      stopFollowing?.();
      stopWaiting();
    }
  }

  /**
   * Fills the new mirror with the state that the root was rendered from. The root can then wake at
   * once, with its own rows, and the host's state arrives as it would after a drop.
   */
  private prime(connection: Connection, known: number): void {
    const text = this.element.getAttribute(MIRROR);
    const channel = [...channelsOf(connection).values()][known];
    if (text === null || !channel) return;
    const definitions = JSON.parse(text) as Definition[];
    holdNotifications(() => channel.define(definitions));
    this.viewModel = (channel.top = channel.copies.get(definitions[0]![0])!).mirror;
    this.element.removeAttribute(MIRROR);
  }

  /** If that fails, it stays hosted. */
  private async move(
    connection: Connection,
    opened: Promise<object>,
    make: () => unknown,
  ): Promise<void> {
    const { signal } = this.controller;
    try {
      const [{ moveIntoPage }, viewModel, mirror] = await Promise.all([
        import('./move-into-page.js'),
        make(),
        opened.catch(() => undefined),
      ]);
      if (
        !mirror ||
        !(await moveIntoPage(this.element, connection, mirror, viewModel as object, signal))
      ) {
        return;
      }
      this.hasMoved = true;
      this.viewModel = viewModel as object;
      this.close();
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
  }
}

import { reactive, ReactiveObject, resource } from 'advanced-element/view-model';

export interface Page {
  readonly view: unknown;
  /** While this is true, leaving has to be confirmed. */
  readonly hasUnsavedChanges?: () => boolean;
  readonly confirmLeaving?: () => Promise<boolean | undefined>;
}

/** By URL pattern: opens a page for the pattern's parameters. */
export type Routes = Record<
  string,
  (params: Record<string, string | undefined>, signal: AbortSignal) => Promise<Page>
>;

export class Router extends ReactiveObject {
  readonly #routes: Routes;
  #isLeaving = false;
  @reactive accessor url = new URL(location.href);

  // The source is the path alone, so a page stays while its query changes.
  page = resource(
    () => this.url.pathname,
    (pathname, signal) => {
      const open = this.#match(pathname);
      if (!open) throw new Error('There is no such page.');
      return open(signal);
    },
  );

  constructor(routes: Routes) {
    super();
    this.#routes = routes;
  }

  onActivated(signal: AbortSignal): void {
    const follow = (): void => void (this.url = new URL(location.href));
    navigation.addEventListener('currententrychange', follow, { signal });
    navigation.addEventListener('navigate', (event) => this.#intercept(event), { signal });
    addEventListener('beforeunload', (event) => this.#isGuarded && event.preventDefault(), {
      signal,
    });
  }

  go(path: string): void {
    navigation.navigate(path);
  }

  setQuery(name: string, value: string): void {
    const url = new URL(this.url);
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
    navigation.navigate(url, { history: 'replace' });
  }

  #match(pathname: string): ((signal: AbortSignal) => Promise<Page>) | undefined {
    for (const [pattern, open] of Object.entries(this.#routes)) {
      const match = new URLPattern({ pathname: pattern }).exec({ pathname });
      if (match) return (signal) => open(match.pathname.groups, signal);
    }
    return undefined;
  }

  get #isGuarded(): boolean {
    return !this.#isLeaving && !!this.page.value?.hasUnsavedChanges?.();
  }

  #intercept(event: NavigateEvent): void {
    const { pathname } = new URL(event.destination.url);
    // Any other address, such as a page that the server renders, is left to the browser.
    const isOurs = event.canIntercept && this.#match(pathname);
    if (!isOurs || event.navigationType === 'reload' || event.downloadRequest !== null) return;
    if (pathname === this.url.pathname) {
      event.intercept({ focusReset: 'manual', scroll: 'manual' });
    } else if (this.#isGuarded && event.cancelable) {
      event.preventDefault();
      void this.#leaveIfConfirmed(event.destination);
    } else {
      event.intercept();
    }
  }

  async #leaveIfConfirmed({ key, url }: NavigationDestination): Promise<void> {
    if (!(await this.page.value?.confirmLeaving?.())) return;
    this.#isLeaving = true;
    try {
      await (key ? navigation.traverseTo(key) : navigation.navigate(url)).committed;
    } finally {
      this.#isLeaving = false;
    }
  }
}

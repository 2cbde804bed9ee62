/** How this page's link to the server behaves. */
export const link = { latency: 0, sockets: new Set<WebSocket>() };

/** Runs functions half a round trip late, in order. */
function createDelay(): (run: () => void) => void {
  let last: Promise<unknown> = Promise.resolve();
  return (run) => {
    const due = new Promise((resolve) => setTimeout(resolve, link.latency / 2));
    last = last.then(() => due).then(run);
  };
}

/** Stands in for a slow network, for every socket that the page opens. */
globalThis.WebSocket = class extends WebSocket {
  private readonly delaySending = createDelay();

  constructor(...args: ConstructorParameters<typeof WebSocket>) {
    super(...args);
    const delayHearing = createDelay();
    link.sockets.add(this);
    this.addEventListener('close', () => link.sockets.delete(this));
    this.addEventListener('message', (event) => {
      if (!event.isTrusted) return;
      event.stopImmediatePropagation();
      delayHearing(() => this.dispatchEvent(new MessageEvent('message', { data: event.data })));
    });
  }

  override send(text: string): void {
    this.delaySending(() => this.readyState === this.OPEN && super.send(text));
  }
};

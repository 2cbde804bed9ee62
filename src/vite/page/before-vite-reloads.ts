/** The part of `import.meta.hot` that is used here. */
export interface Hot {
  on(event: string, listener: () => void): void;
}

/** In milliseconds: how soon Vite's reload follows its message, if that concerns this page. */
const RELOAD_WITHIN = 1000;

/** Runs a function as the page goes, if that is Vite's doing and not the user's. */
export function beforeViteReloads(hot: Hot, run: () => void): void {
  let announcedAt = -Infinity;
  let hasLostServer = false;
  let isVites = false;
  const announce = (): void => void (announcedAt = performance.now());
  hot.on('vite:beforeFullReload', announce);
  // After an error, Vite answers even a hot update with a reload.
  hot.on('vite:beforeUpdate', announce);
  hot.on('vite:afterUpdate', () => (announcedAt = -Infinity));
  // It also reloads once a server that has restarted is back.
  hot.on('vite:ws:disconnect', () => (hasLostServer = true));

  addEventListener(
    'beforeunload',
    (event) => {
      const isAnnounced = performance.now() - announcedAt < RELOAD_WITHIN;
      isVites = isAnnounced || hasLostServer;
      // The changes are being kept, so the application's warning about them is not due.
      if (isAnnounced) event.stopImmediatePropagation();
    },
    { capture: true },
  );
  addEventListener('pagehide', () => isVites && run());
}

/** Work in progress elsewhere that will end in an update. */
export const outstanding = new Set<Promise<void>>();

/** Makes `settled()` wait for a promise, until it settles or the returned function is called. */
export function waitFor(promise?: PromiseLike<unknown>): () => void {
  let stop!: () => void;
  const work = new Promise<void>((resolve) => {
    stop = (): void => {
      outstanding.delete(work);
      resolve();
    };
  });
  outstanding.add(work);
  promise?.then(stop, stop);
  return stop;
}

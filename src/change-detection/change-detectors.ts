import { assertFunction } from '../reactivity/basics/assertions.js';

/** Answers `true` for changed, `false` for unchanged, or `undefined` for no opinion. */
export type ChangeDetector = (previous: unknown, next: unknown) => boolean | undefined;

/** The application's detectors. Each registration is its own entry. */
export const detectors = new Set<{ detect: ChangeDetector }>();

/**
 * Adds a rule to `'auto'` change detection for the whole application, and returns a function that
 * removes it. `previous` is the value last rendered. If detectors disagree, "changed" wins.
 *
 * @example
 * addChangeDetector((a, b) => (a instanceof Row && b instanceof Row ? a.etag !== b.etag : undefined));
 */
export function addChangeDetector(detect: ChangeDetector): () => void {
  assertFunction(detect, 'A change detector');
  const entry = { detect };
  detectors.add(entry);
  return () => void detectors.delete(entry);
}

/** What the application's detectors say of two values. One that throws says "changed". */
export function askDetectors(previous: unknown, next: unknown): boolean | undefined {
  let verdict: boolean | undefined;
  for (const { detect } of detectors) {
    try {
      const answer = detect(previous, next);
      if (answer) return true;
      if (answer === false) verdict = false;
    } catch {
      return true;
    }
  }
  return verdict;
}

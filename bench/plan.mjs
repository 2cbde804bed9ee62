import { FEW, SUITES } from './workloads.mjs';

export const ROUNDS = 5;
/** Large boards take most of a run's time, so they get fewer rounds. */
const LARGE_ROUNDS = { inTargets: 3, others: 2 };

/** The table has one size, since one of its cases makes ten times as many rows. */
export function sizesOf(suite, sizes) {
  const few = Math.min(sizes[0], FEW);
  const twoSizes = [2 * few, 20 * few];
  const bySuite = {
    table: [few],
    startup: [Math.ceil(1.5 * few)],
    demo: [Math.ceil(few / 4)],
    forms: [Math.ceil(few / 5), 2 * few],
    state: twoSizes,
    server: twoSizes,
    hosted: twoSizes,
  };
  return bySuite[suite] ?? sizes;
}

/** A list begun at another member in each round, so that no subject always follows the same one. */
export const rotated = (list, round) => list.map((_, index) => list[(index + round) % list.length]);

/** The pages that one round opens, in order. */
export function pagesOf(round, { rounds, sizes, subjects, workloads, cases, quick }) {
  return Object.entries(SUITES).flatMap(([suite, settings]) => {
    const { workload, subjects: all, inTargets } = settings;
    if (!workloads.includes(workload)) return [];
    const chosen = (quick ? inTargets : all).filter(
      (name) =>
        ['startup', 'properties', 'forms', 'state'].includes(workload) || subjects.includes(name),
    );
    const isDue = (name, rows) =>
      rounds !== undefined ||
      rows <= 2 * FEW ||
      suite === 'state' ||
      round < LARGE_ROUNDS[inTargets.includes(name) ? 'inTargets' : 'others'];
    const operations = settings.hasPagePerCase
      ? settings.cases.filter((name) => cases.includes(name))
      : [undefined];
    return sizesOf(suite, sizes).flatMap((rows) =>
      operations.flatMap((operation) =>
        rotated(chosen, round)
          .filter((name) => isDue(name, rows))
          .map((name) => ({ workload, suite, name, rows, operation })),
      ),
    );
  });
}

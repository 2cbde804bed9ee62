import { appendFileSync } from 'node:fs';

/** Adds a suite's results to the file that `scripts/test.mjs` sums up. */
export function recordTally(passed, failed) {
  if (process.env.TALLY_FILE) appendFileSync(process.env.TALLY_FILE, `${passed} ${failed}\n`);
}

/** A reporter for Web Test Runner. */
export const browserTally = () => ({
  onTestRunFinished({ sessions }) {
    const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);
    const tests = sessions.flatMap((session) => testsOf(session.testResults));
    const ran = tests.filter((test) => !test.skipped);
    const passed = ran.filter((test) => test.passed).length;
    recordTally(passed, ran.length - passed);
  },
});

/** A reporter for `node --test`. */
export default async function* nodeTally(events) {
  const counts = { 'test:pass': 0, 'test:fail': 0 };
  for await (const { type, data } of events) {
    if (type in counts && data.details?.type !== 'suite' && !data.skip) counts[type]++;
  }
  recordTally(counts['test:pass'], counts['test:fail']);
  yield '';
}

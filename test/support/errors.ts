const { reportError } = globalThis;

afterEach(() => {
  globalThis.reportError = reportError;
});

/** Collects what is passed to `reportError` in this test. Otherwise that fails the test. */
export function reportedErrors(): Error[] {
  const errors: Error[] = [];
  globalThis.reportError = (error) => void errors.push(error);
  return errors;
}

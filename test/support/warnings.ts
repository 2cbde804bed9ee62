/** Call at the top of a file. Gives the list of what the running test has passed to `console.warn`. */
export function collectWarnings(): string[] {
  const { warn } = console;
  const warnings: string[] = [];
  beforeEach(() => {
    warnings.length = 0;
    console.warn = (_format, message) => warnings.push(message);
  });
  afterEach(() => (console.warn = warn));
  return warnings;
}

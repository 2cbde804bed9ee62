/** Gives an object an ordinary field of its own. An assignment to `__proto__` would set its prototype. */
export function defineField(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

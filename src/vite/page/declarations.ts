/** By module: a getter for each of its top-level classes, functions and variables. */
const modules = new Map<string, Record<string, unknown>>();

/** Hears from a module, which has run to its end, what it declares. */
export function declare(module: string, values: Record<string, unknown>): void {
  modules.set(module, values);
}

/** Each declaration's address, such as `src/cart.ts#Cart`, with its present value. */
export function* declarations(): Iterable<[address: string, value: unknown]> {
  for (const [module, values] of modules) {
    for (const [name, value] of Object.entries(values)) yield [`${module}#${name}`, value];
  }
}

function split(address: string): [module: string, name: string] {
  const index = address.lastIndexOf('#');
  return [address.slice(0, index), address.slice(index + 1)];
}

/** Whether the module of an address has run. One that is imported lazily may do so later. */
export const hasRun = (address: string): boolean => modules.has(split(address)[0]);

export function declaredAt(address: string): unknown {
  const [module, name] = split(address);
  return modules.get(module)?.[name];
}

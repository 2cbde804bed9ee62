import type { Held } from './held.js';

interface Scope {
  /** Absent once its work has ended. What that work has started may go on for long. */
  pins: Set<Held> | undefined;
}

interface AsyncStorage {
  run<T>(scope: Scope, work: () => T): T;
  getStore(): Scope | undefined;
}

type Runtime = {
  getBuiltinModule?(name: string): { AsyncLocalStorage?: new () => AsyncStorage } | undefined;
};

let storage: AsyncStorage | null | undefined;

/** Node has it, and so have runtimes that follow Node. */
function asyncStorage(): AsyncStorage | null {
  if (storage !== undefined) return storage;
  const { process } = globalThis as { process?: Runtime };
  const type = process?.getBuiltinModule?.('node:async_hooks')?.AsyncLocalStorage;
  return (storage = type ? new type() : null);
}

/**
 * Knows whose factory, command or loader is asking for something shared. It may keep that in a private
 * field, where nothing else would show that it is in use.
 */
export class Scopes {
  private readonly open = new Set<Scope>();

  get isExact(): boolean {
    return !!storage;
  }

  /** Runs some work, and adds what it asks for to a set. */
  async collect<T>(pins: Set<Held>, work: () => T | Promise<T>): Promise<T> {
    const scope: Scope = { pins };
    this.open.add(scope);
    try {
      return await (asyncStorage() ? storage!.run(scope, work) : work());
    } finally {
      scope.pins = undefined;
      this.open.delete(scope);
    }
  }

  /** Where the runtime cannot tell who is asking, it counts for all the work that is under way. */
  note(held: Held): void {
    const scope = asyncStorage()?.getStore();
    if (!storage) for (const { pins } of this.open) pins!.add(held);
    else if (scope && this.open.has(scope)) scope.pins!.add(held);
  }

  /** What the work that is under way has asked for. */
  get pins(): Held[] {
    return [...this.open].flatMap(({ pins }) => [...pins!]);
  }
}

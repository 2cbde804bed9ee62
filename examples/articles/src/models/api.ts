import type { Session } from './session.ts';

/** The server has refused a request. `errors` has its messages by path, and under '' for the whole. */
export class Refusal extends Error {
  constructor(readonly errors: Record<string, string>) {
    super(Object.values(errors).join(' '));
  }
}

export class Api {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  async send<T>(method: string, path: string, signal: AbortSignal, data?: unknown): Promise<T> {
    const headers = { 'x-user': encodeURIComponent(this.#session.user ?? '') };
    const body = JSON.stringify(data);
    const response = await fetch(`/api/${path}`, { method, headers, body, signal });
    if (!response.ok) throw new Refusal(await response.json());
    return response.json();
  }
}

import type { Verdict } from '../connections/wire.js';
import { isExposed, isTransient } from '../errors.js';
import type { Settings } from '../options.js';
import { within } from '../timers.js';
import type { AttachOptions, UpgradeRequest } from './attach.js';

/** How long, in milliseconds, `authorize` may take. The client has given up by then. */
const PATIENCE = 30_000;

const REFUSAL = 'The host has not authorized this connection.';

/** A browser always says its page's origin, and sends its cookies whatever that is. */
function isAllowedOrigin({ headers }: UpgradeRequest, origins: readonly string[] = []): boolean {
  const { origin, host } = headers as Record<string, string | undefined>;
  if (origin === undefined || origins.includes(origin)) return true;
  return URL.canParse(origin) && new URL(origin).host === host?.toLowerCase();
}

async function ask(
  request: UpgradeRequest,
  { authorize }: AttachOptions,
  { complain }: Settings,
): Promise<Verdict> {
  try {
    const context = await authorize!(request);
    return context || context === 0 ? { context } : { refusal: REFUSAL, mayReturn: false };
  } catch (error) {
    const mayReturn = isTransient(error, false);
    if (isExposed(error)) return { refusal: (error as Error).message, mayReturn };
    complain('authorize()', error);
    return { refusal: mayReturn ? '' : REFUSAL, mayReturn };
  }
}

/** Decides whether a request may connect, and with what context. */
export async function judge(
  request: UpgradeRequest,
  options: AttachOptions,
  settings: Settings,
): Promise<Verdict> {
  if (!isAllowedOrigin(request, options.origins)) {
    const refusal = "The host does not allow this page's origin. See the option origins.";
    return { refusal, mayReturn: false };
  }
  if (!options.authorize) return { context: undefined };
  return within(PATIENCE, ask(request, options, settings)).catch((error: unknown) => {
    settings.complain('authorize()', error);
    return { refusal: '', mayReturn: true };
  });
}

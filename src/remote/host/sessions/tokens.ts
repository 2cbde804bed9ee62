import { randomText } from '../random-text.js';

// A token is a secret, a dot, and a checksum of that secret with the user. So any process can see
// that a client has become somebody else, even when the state is gone. The checksum guards against
// accidents alone: who may have a state is decided by the owner that is kept with it.

const SECRET_LENGTH = 32;

/** FNV-1a, of 64 bits. */
function checksumOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}

export function createToken(user: string | undefined): string {
  const secret = randomText(SECRET_LENGTH);
  return `${secret}.${user === undefined ? '' : checksumOf(secret + user)}`;
}

/** Whether a token was made for a user. One from before checksums does not say. */
export function isTokenOf(token: string, user: string | undefined): boolean | undefined {
  const [secret, checksum] = token.split('.');
  if (user === undefined) return false;
  return checksum === undefined ? undefined : checksum === checksumOf(secret + user);
}

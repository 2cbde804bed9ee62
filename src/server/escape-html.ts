const NAMED: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
};

/** Makes text safe between tags and inside a quoted attribute. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Reads back the references that escaping writes, and the few that authors do. */
export const unescapeHtml = (html: string): string =>
  html.replace(
    /&(?:#(\d{1,6})|#x([\da-f]{1,5})|(\w+));/gi,
    (whole, decimal?: string, hex?: string, name?: string) =>
      name
        ? Object.hasOwn(NAMED, name)
          ? NAMED[name]!
          : whole
        : String.fromCodePoint(decimal ? +decimal : parseInt(hex!, 16)),
  );

/** The boolean properties that Lit's renderer writes as attributes, by the names of those. */
const NAMES =
  'async|autofocus|autoplay|checked|controls|default|defer|disabled|formnovalidate|hidden|ismap|loop|multiple|muted|novalidate|open|readonly|required|reversed|selected';

const IS_BOOLEAN = new RegExp(`^(${NAMES})$`, 'i');
const FALSE_ATTRIBUTE = new RegExp(`^(${NAMES})="(false|null|undefined)"$`);

export const isBooleanProperty = (name: string): boolean => IS_BOOLEAN.test(name);

/** Whether a piece of Lit's output is such as `disabled="false"`, which a browser takes for true. */
export const isFalseAttribute = (piece: string): boolean =>
  piece.length < 27 && piece.endsWith('"') && FALSE_ATTRIBUTE.test(piece);

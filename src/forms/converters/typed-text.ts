/**
 * Makes a function that brings typed text into one form: no full-width characters, direction marks
 * or surrounding blanks, one kind of space, minus and apostrophe, and digits from 0 to 9.
 */
export function textNormalizer(locale: string, numberingSystem: string): (text: string) => string {
  const format = new Intl.NumberFormat(locale, { numberingSystem });
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return (text) =>
    // Superscripts and fractions would otherwise pass for digits.
    Array.from(text.replace(/\p{No}/gu, '?').normalize('NFKC'), (character) =>
      digits.includes(character) ? digits.indexOf(character) : character,
    )
      .join('')
      .replace(/\p{Cf}/gu, '')
      .replace(/[\u2212\u2010-\u2013]/g, '-')
      .replace(/[\u2019\u02bc]/g, "'")
      .replace(/\s+/g, ' ')
      .trim();
}

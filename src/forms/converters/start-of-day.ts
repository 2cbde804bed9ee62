import { utcDay } from './date-text.js';

const HOUR = 3_600_000;

/** The first moment of a day in a time zone, or `undefined` if there is no such day. */
export function startOfDay(
  year: number,
  month: number,
  day: number,
  timeZone: string,
): Date | undefined {
  const numeric = 'numeric';
  const calendar = new Intl.DateTimeFormat('en-US', {
    timeZone,
    era: 'short',
    year: numeric,
    month: numeric,
    day: numeric,
  });
  const rank = (y: number, m: number, d: number): number => (y * 100 + m) * 100 + d;
  const dayAt = (time: number): number => {
    const text = calendar.format(time);
    const [m, d, y] = text.match(/\d+/g)!.map(Number) as [number, number, number];
    return rank(text.includes('B') ? 1 - y : y, m, d);
  };
  // Offsets are odd and midnight may be skipped, so the moment is searched for, not worked out.
  const wanted = rank(year, month, day);
  let before = +utcDay(year, month, day) - 24 * HOUR;
  let after = before + 48 * HOUR;
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (dayAt(middle) < wanted) before = middle;
    else after = middle;
  }
  return dayAt(after) === wanted ? new Date(after) : undefined;
}

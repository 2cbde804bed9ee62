/** Where a value is in a graph. */
export interface Place {
  readonly key: unknown;
  readonly parent: Place | undefined;
}

/** The keys on the way to a place. */
export function segmentsOf(place: Place | undefined): unknown[] {
  const segments = [];
  for (; place; place = place.parent) segments.push(place.key);
  return segments.reverse();
}

/** A dotted path. A long one keeps its two ends. */
export function pathOf(place: Place): string {
  const segments = segmentsOf(place).map((key) => (Object(key) === key ? '?' : String(key)));
  if (segments.length > 16) segments.splice(8, segments.length - 16, '…');
  return segments.join('.');
}

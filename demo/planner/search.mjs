/**
 * Makes the server's search. Each word of a query must begin a word of the origin's or the
 * destination's city or code. See `FoundFlight` in `finder.ts`.
 */
export function createSearch({ flights, airports }) {
  const place = (code) => `${airports[code]?.city ?? code} (${code})`;
  const entries = flights.map(({ date, origin, destination, distance }, id) => {
    const route = `${place(origin)} → ${place(destination)}`;
    return { flight: { id, date, route, distance }, words: route.toLowerCase().split(/\W+/) };
  });
  return (query) => {
    const starts = query.toLowerCase().match(/\w+/g) ?? [];
    return entries
      .filter(({ words }) => starts.every((start) => words.some((word) => word.startsWith(start))))
      .map(({ flight }) => flight);
  };
}

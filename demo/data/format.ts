type Passengers = Iterable<{ passengers: number | null }>;

/** The passengers on a terminal's part of the board. */
export const passengerTotal = (terminal: {
  departures: Passengers;
  arrivals: Passengers;
}): string =>
  [...terminal.departures, ...terminal.arrivals]
    .reduce((sum, { passengers }) => sum + (passengers ?? 0), 0)
    .toLocaleString('en-US');

const clock = new Intl.DateTimeFormat('en-US', {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
  timeZone: 'UTC',
});

export const formatTime = (minutes: number): string => clock.format(minutes * 60_000);

/** The first word of a status, which the styles colour by. */
export const toneOf = (status: string): string => status.split(' ')[0]!.toLowerCase();

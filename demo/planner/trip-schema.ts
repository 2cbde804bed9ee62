import * as v from 'valibot';

const SEATS = 'Enter 1 to 9 seats.';

export const tripSchema = v.object({
  name: v.pipe(v.string(), v.trim(), v.nonEmpty('Give the trip a name.')),
  legs: v.array(
    v.object({
      id: v.number(),
      seats: v.pipe(v.number(SEATS), v.integer(SEATS), v.minValue(1, SEATS), v.maxValue(9, SEATS)),
    }),
  ),
});

// The server's side of saving a trip. The dataset has no seats, so each flight is given a few.

const seatsLeft = (id) => 2 + (id % 5);

/** Takes the legs of a trip, each as `id:seats`, and gives a message for each that does not fit, by its path. */
export function checkSeats(legs) {
  const errors = {};
  legs.forEach((leg, index) => {
    const [id, seats] = leg.split(':').map(Number);
    if (seats > seatsLeft(id)) {
      errors[`legs.${index}.seats`] = `Only ${seatsLeft(id)} seats are left.`;
    }
  });
  return errors;
}

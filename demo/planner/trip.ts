import { computed, ObservableCollection, reactive, ReactiveObject } from 'advanced-element';
import type { FoundFlight } from './finder.js';

export class Leg extends ReactiveObject {
  id = 0;
  date = '';
  route = '';
  distance = 0;
  @reactive accessor seats: number | null = 1;
}

export class Trip extends ReactiveObject {
  static types = { legs: Leg };
  @reactive accessor name = 'My trip';
  readonly legs = new ObservableCollection<Leg>();

  @computed get seatMiles(): number {
    return this.legs.reduce((sum, { distance, seats }) => sum + distance * (seats ?? 0), 0);
  }

  moveUp(leg: Leg): void {
    const index = this.legs.indexOf(leg);
    if (index > 0) this.legs.move(index, index - 1);
  }

  add(flight: FoundFlight): void {
    if (!this.legs.some(({ id }) => id === flight.id)) {
      this.legs.push(Object.assign(new Leg(), flight));
    }
  }
}

import { batch, reactive, ReactiveObject } from 'advanced-element/view-model';

const hourOf = (time: number): number => Math.floor(time / 60);
const dayOf = (time: number): number => Math.floor(time / (24 * 60));

/** The time since 1970 in days, hours and minutes, so that each can be followed alone. */
export class Clock extends ReactiveObject {
  @reactive private accessor day = 0;
  @reactive private accessor hour = 0;
  @reactive private accessor minute = 0;

  get now(): number {
    return this.minute;
  }

  set now(time: number) {
    batch(() => {
      this.day = dayOf(time);
      this.hour = hourOf(time);
      this.minute = time;
    });
  }

  /** Reads no finer a unit than it must, so that a tick disturbs only the flights that are near. */
  hasReached(time: number): boolean {
    if (dayOf(time) !== this.day) return dayOf(time) < this.day;
    if (hourOf(time) !== this.hour) return hourOf(time) < this.hour;
    return time <= this.minute;
  }
}

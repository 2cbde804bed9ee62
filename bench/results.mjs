import { quantile } from '../scripts/quantile.mjs';
import { SUITES } from './workloads.mjs';

/** Every sample of a run, by subject, suite, number of rows and measure. */
export class Results {
  samples = {};

  constructor(settings) {
    Object.assign(this, settings);
  }

  add(subject, suite, rows, measures) {
    const record = (name, value) =>
      (this.samples[[subject, suite, rows, name].join('/')] ??= []).push(value);
    for (const [name, value] of Object.entries(measures)) {
      record(name, value.script ?? value);
      if (value.painted) record(`${name}, painted`, value.painted);
    }
  }

  /** The subjects that ran in a suite. */
  subjectsOf(suite) {
    const keys = Object.keys(this.samples);
    return SUITES[suite].subjects.filter((name) =>
      keys.some((key) => key.startsWith(`${name}/${suite}/`)),
    );
  }

  /** How many samples there are of one measure. */
  count(...key) {
    return this.samples[key.join('/')]?.length ?? 0;
  }

  /** The median, and half the distance between the quartiles as a share of it. */
  get(...key) {
    const samples = this.samples[key.join('/')] ?? [NaN];
    const median = quantile(samples, 0.5);
    return { median, spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median };
  }
}

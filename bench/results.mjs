/** The value below which a share of the samples lie. */
function quantile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [low, high] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return low + (high - low) * (position % 1);
}

/** Every sample of a run, by subject, shape, number of rows and measure. */
export class Results {
  samples = {};

  constructor(settings) {
    Object.assign(this, settings);
  }

  add(subject, shape, rows, measures) {
    const record = (name, value) =>
      (this.samples[[subject, shape, rows, name].join('/')] ??= []).push(value);
    for (const [name, value] of Object.entries(measures)) {
      record(name, value.script ?? value);
      if (value.painted) record(`${name}, painted`, value.painted);
    }
  }

  /** The median, and half the distance between the quartiles as a share of it. */
  get(...key) {
    const samples = this.samples[key.join('/')] ?? [NaN];
    const median = quantile(samples, 0.5);
    return { median, spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median };
  }
}

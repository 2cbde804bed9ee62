// The operations of js-framework-benchmark's keyed table.
import { checkLayout } from './check-layout.js';
import { checkTable, tableRows, watchKeys } from './check-table.js';
import { measure, nearestRank, nextTask } from './measure.js';
import { rowSource } from './table-data.js';
import { TableModel } from './table-model.js';
import type { Table, TableSubject } from './table-subject.js';

const WARM_UPS = 5;
const CREATES = 16;
/** Replacing, appending and clearing cannot be done in turns, so each is the median of this many. */
const REPEATS = 3;
/** How many turns are timed together. An odd number of swaps leaves something to check. */
const EDITS = 201;
const PASSES = 10;

/** Script times in milliseconds. `sampleHeap` is called before and after one set of rows is made. */
export async function runTableCases(
  subject: TableSubject,
  { rows }: { rows: number },
  sampleHeap: () => Promise<void>,
): Promise<Record<string, number>> {
  const container = document.body.appendChild(document.createElement('main'));
  const table = subject(container);
  const model = new TableModel();
  const nextRows = rowSource();
  const both = (edit: (target: Table) => void): void => [table, model].forEach(edit);

  /** `inspect` runs before the browser can lay anything out. */
  async function time(
    name: string,
    times: number,
    edit: (target: Table, turn: number) => void,
    inspect = (): void => checkLayout(tableRows(container), name),
  ): Promise<number> {
    await nextTask();
    const checkKeys = watchKeys(container, model, name);
    const verify = (turns: number): void => {
      for (let turn = 0; turn < turns; turn++) edit(model, turn);
      checkTable(container, model, name);
      checkKeys();
      inspect();
    };
    return (await measure(name, (turn) => edit(table, turn), times, verify, false)).script;
  }
  const timeNewRows = (name: string, count: number, inspect?: () => void): Promise<number> => {
    const data = nextRows(count);
    return time(name, 1, (target) => target.setRows(data), inspect);
  };
  const discard = (): void => both((target) => target.clear());
  const show = (data = nextRows(rows)): void => both((target) => target.setRows(data));

  const timings: Record<string, number> = {};
  timings['first create'] = await timeNewRows('first create', rows, () => {
    checkLayout(tableRows(container), 'first create');
    discard();
  });
  const refills = [];
  for (let turn = 0; turn < WARM_UPS; turn++) {
    refills.push(await timeNewRows('refill', rows, discard));
  }
  timings.refill = nearestRank(refills, 0.5);

  // A collection that finds no row alive takes the code that was optimised for rows with it, which
  // is the case above. From here on another table keeps one row, so that warm code stays warm.
  subject(document.body.appendChild(document.createElement('aside'))).setRows(nextRows(1));
  const creates = [];
  for (let turn = 0; turn < CREATES; turn++) {
    creates.push(await timeNewRows('create', rows, discard));
  }
  timings.create = nearestRank(creates, 0.25);

  // The checks come after the second sample, since they give every row a JavaScript wrapper.
  const data = nextRows(rows);
  await sampleHeap();
  show(data);
  await sampleHeap();
  checkTable(container, model, 'create');
  checkLayout(tableRows(container), 'create');

  timings.update = await time('update', PASSES, (target) => target.addToEveryTenthLabel(' !!!'));
  timings.select = await time('select', EDITS, (target, turn) => target.select((turn * 37) % rows));
  timings.swap = await time('swap', EDITS, (target) => target.swap(1, rows - 2));
  timings.remove = await time('remove', Math.ceil(rows / 20), (target) => target.remove(3));

  for (const [action, link] of [
    ['select', '.label a'],
    ['remove', '.remove span'],
  ] as const) {
    tableRows(container)[2].querySelector<HTMLElement>(link)!.click();
    model[action](2);
    await nextTask();
    checkTable(container, model, `click to ${action}`);
  }

  const samples = { replace: [] as number[], clear: [] as number[], append: [] as number[] };
  for (let turn = 0; turn < REPEATS; turn++) {
    show();
    samples.replace.push(await timeNewRows('replace', rows));
    samples.clear.push(await time('clear', 1, (target) => target.clear()));
    show();
    const more = nextRows(rows);
    samples.append.push(await time('append', 1, (target) => target.append(more)));
  }
  for (const [name, times] of Object.entries(samples)) timings[name] = nearestRank(times, 0.5);

  discard();
  timings['create many'] = await timeNewRows('create many', 10 * rows, () => {
    // Laying out every row would take longer than making them.
    const all = tableRows(container);
    all.forEach((row, index) => (row.hidden = index % 50 > 0));
    checkLayout(
      all.filter((row) => !row.hidden),
      'create many',
    );
  });
  return timings;
}

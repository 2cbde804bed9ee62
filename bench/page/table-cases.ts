// The operations of js-framework-benchmark's keyed table, each timed once in a page of its own.
import { checkLayout } from './check-layout.js';
import { checkTable, tableRows, watchKeys } from './check-table.js';
import { measureAction, nextPaint, weigh } from './measure.js';
import { rowSource } from './table-data.js';
import { TableModel } from './table-model.js';
import type { ClickedTable, Table, TableSubject } from './table-subject.js';

/** Changes a table. It is applied to the subject's, and then to the model of it. */
type Edit = (table: ClickedTable) => void;

/** What a user does in a fresh page. The last edit is the one that is timed. */
function editsOf(operation: string, rows: number): Edit[] {
  const nextRows = rowSource();
  const create = (count = rows): Edit => {
    const data = nextRows(count);
    return (table) => table.setRows(data);
  };
  const append = (): Edit => {
    const data = nextRows(rows);
    return (table) => table.append(data);
  };
  const clear: Edit = (table) => table.clear();
  const update: Edit = (table) => table.addToEveryTenthLabel(' !!!');
  const swap: Edit = (table) => table.swap(1, rows - 2);
  const select =
    (index: number): Edit =>
    (table) =>
      table.select(index);
  const remove =
    (index: number): Edit =>
    (table) =>
      table.remove(index);
  const times = (count: number, edits: () => Edit[]): Edit[] =>
    Array.from({ length: count }, edits).flat();
  const refills = (): Edit[] => times(5, () => [create(), clear]);

  const operations: Record<string, () => Edit[]> = {
    'first create': () => [create()],
    heap: () => [create(), clear, create()],
    create: () => [...refills(), create()],
    replace: () => times(6, () => [create()]),
    update: () => [create(), ...times(4, () => [update])],
    select: () => [create(), select(4), select(1)],
    swap: () => [create(), ...times(6, () => [swap])],
    remove: () => [create(), ...times(6, () => [remove(3)])],
    append: () => [...refills(), create(), append()],
    clear: () => [...refills(), create(), clear],
    'create many': () => [...refills(), create(10 * rows)],
  };
  return operations[operation]();
}

/** The subject's table, with rows selected and removed by a click on their links. */
function withClicks(table: Table, container: Element): ClickedTable {
  const click = (link: string) => (index: number) => {
    const root = container.firstElementChild!.shadowRoot ?? container;
    root.querySelector('tbody')!.children[index].querySelector<HTMLElement>(link)!.click();
  };
  return { ...table, select: click('.label a'), remove: click('.remove span') };
}

/** The script time of one operation, in milliseconds. For `'heap'`, it weighs the rows instead. */
export async function runTableCase(
  subject: TableSubject,
  { rows, operation }: { rows: number; operation: string },
  sampleHeap: () => Promise<void>,
): Promise<Record<string, number>> {
  const container = document.body.appendChild(document.createElement('main'));
  const table = withClicks(subject(container), container);
  const model = new TableModel();
  const warmUps = editsOf(operation, rows);
  const action = warmUps.pop()!;
  await nextPaint();
  for (const edit of warmUps) {
    edit(table);
    edit(model);
    await nextPaint();
  }

  const checkKeys = watchKeys(container, model, operation);
  const verify = (): void => {
    action(model);
    checkTable(container, model, operation);
    checkKeys();
    // Laying out ten times as many rows would take longer than making them.
    const all = tableRows(container);
    if (all.length > 2 * rows) all.forEach((row, index) => (row.hidden = index % 50 > 0));
    checkLayout(
      all.filter((row) => !row.hidden),
      operation,
    );
  };
  if (operation === 'heap') return weigh(() => action(table), verify, sampleHeap);
  return { [operation]: await measureAction(operation, () => action(table), verify) };
}

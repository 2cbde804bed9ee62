import type { TableModel } from './table-model.js';

export function tableRows(container: Element): HTMLTableRowElement[] {
  const root = container.firstElementChild?.shadowRoot ?? container;
  return [...root.querySelectorAll<HTMLTableRowElement>('table > tbody > tr')];
}

/** The same for every subject, but for Lit's comments. */
const cellsOf = (id: number, label: string): string =>
  `<td class="id">${id}</td><td class="label"><a>${label}</a></td><td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td>`;

/** Throws unless the table shows exactly the model's rows and selection. */
export function checkTable(container: Element, model: TableModel, name: string): void {
  const rows = tableRows(container);
  if (rows.length !== model.rows.length) {
    throw new Error(`${name}: ${rows.length} rows, not ${model.rows.length}.`);
  }
  model.rows.forEach(({ id, label }, index) => {
    const { className, innerHTML } = rows[index];
    const cells = innerHTML.replace(/<!--.*?-->/g, '');
    if (cells !== cellsOf(id, label)) throw new Error(`${name}: row ${index} shows ${cells}.`);
    if (className !== (id === model.selectedId ? 'selected' : '')) {
      throw new Error(`${name}: row ${index} has the class "${className}".`);
    }
  });
}

/** Notes each row's element. The result throws if one has since been rebuilt, or given another id. */
export function watchKeys(container: Element, model: TableModel, name: string): () => void {
  const idOf = new Map(tableRows(container).map((row, index) => [row, model.rows[index].id]));
  const ids = new Set(idOf.values());
  return () =>
    tableRows(container).forEach((row, index) => {
      const { id } = model.rows[index];
      if (idOf.get(row) !== (ids.has(id) ? id : undefined)) {
        throw new Error(`${name}: row ${index} is not keyed.`);
      }
    });
}

// Immutable data and a keyed `repeat`, as Lit's documentation recommends.
import { html, LitElement } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { swapped } from '../../page/subject.js';
import type { RowData, TableSubject } from '../../page/table-subject.js';

const toRow = ({ id, label }: RowData): RowData => ({ id, label });

@customElement('row-table')
class RowTable extends LitElement {
  @state() rows: RowData[] = [];
  @state() selectedId?: number;

  removeRow(row: RowData): void {
    this.rows = this.rows.toSpliced(this.rows.indexOf(row), 1);
  }

  render(): unknown {
    const { rows, selectedId } = this;
    return html`<table><tbody>${repeat(
      rows,
      (row) => row.id,
      (row) =>
        html`<tr class=${row.id === selectedId ? 'selected' : ''}><td class="id">${row.id}</td><td class="label"><a @click=${() => (this.selectedId = row.id)}>${row.label}</a></td><td class="remove"><a @click=${() => this.removeRow(row)}><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>`,
    )}</tbody></table>`;
  }
}

export default ((container) => {
  const table = container.appendChild(new RowTable());
  return {
    setRows: (data) => (table.rows = data.map(toRow)),
    append: (data) => (table.rows = table.rows.concat(data.map(toRow))),
    addToEveryTenthLabel: (suffix) =>
      (table.rows = table.rows.map((row, index) =>
        index % 10 ? row : { id: row.id, label: row.label + suffix },
      )),
    swap: (a, b) => (table.rows = swapped(table.rows, a, b)),
    clear: () => (table.rows = []),
  };
}) satisfies TableSubject;

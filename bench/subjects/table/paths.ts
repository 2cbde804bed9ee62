import {
  AdvancedElement,
  each,
  from,
  ObservableCollection,
  reactive,
  ReactiveObject,
} from 'advanced-element';
import { html } from 'lit';
import { mount } from '../../page/subject.js';
import type { RowData, TableSubject } from '../../page/table-subject.js';

class Row extends ReactiveObject {
  id: number;
  @reactive accessor label: string;
  @reactive accessor selected = false;
  constructor({ id, label }: RowData) {
    super();
    this.id = id;
    this.label = label;
  }
}

class Sheet {
  rows = new ObservableCollection<Row>();
  #selected?: Row;
  select(row: Row): void {
    if (this.#selected) this.#selected.selected = false;
    this.#selected = row;
    row.selected = true;
  }
}

const toRow = (data: RowData): Row => new Row(data);
const classOf = (row: Row): string => (row.selected ? 'selected' : '');

customElements.define(
  'row-table',
  class extends AdvancedElement<Sheet> {
    render(): unknown {
      const sheet = this.viewModel!;
      return html`<table><tbody>${each(
        sheet.rows,
        (row) =>
          html`<tr class=${from(row, classOf)}><td class="id">${row.id}</td><td class="label"><a @click=${() => sheet.select(row)}>${from(row, 'label')}</a></td><td class="remove"><a @click=${() => sheet.rows.remove(row)}><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>`,
      )}</tbody></table>`;
    }
  },
);

export default ((container) => {
  const sheet = new Sheet();
  const { rows } = sheet;
  mount(container, 'row-table', { viewModel: sheet });
  return {
    setRows: (data) => rows.replace(data.map(toRow)),
    append: (data) => rows.push(...data.map(toRow)),
    addToEveryTenthLabel(suffix) {
      for (let index = 0; index < rows.length; index += 10) rows.at(index)!.label += suffix;
    },
    swap(a, b) {
      rows.move(b, a);
      rows.move(a + 1, b);
    },
    clear: () => rows.clear(),
  };
}) satisfies TableSubject;

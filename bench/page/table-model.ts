import { swapped } from './subject.js';
import type { ClickedTable, RowData } from './table-subject.js';

/** The plain model of what a table should show. */
export class TableModel implements ClickedTable {
  rows: RowData[] = [];
  selectedId?: number;

  setRows(data: RowData[]): void {
    this.rows = data;
  }
  append(data: RowData[]): void {
    this.rows = this.rows.concat(data);
  }
  addToEveryTenthLabel(suffix: string): void {
    this.rows = this.rows.map((row, index) =>
      index % 10 ? row : { ...row, label: row.label + suffix },
    );
  }
  select(index: number): void {
    this.selectedId = this.rows[index].id;
  }
  swap(a: number, b: number): void {
    this.rows = swapped(this.rows, a, b);
  }
  remove(index: number): void {
    this.rows = this.rows.toSpliced(index, 1);
  }
  clear(): void {
    this.rows = [];
  }
}

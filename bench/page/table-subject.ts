export interface RowData {
  id: number;
  label: string;
}

/** A keyed table in the page. Its methods change the state; the DOM may follow in microtasks. */
export interface Table {
  /** Makes the subject's own state from the data, and shows it in place of any present rows. */
  setRows(data: RowData[]): void;
  append(data: RowData[]): void;
  addToEveryTenthLabel(suffix: string): void;
  /** Exchanges two rows, of which `a` is the earlier. */
  swap(a: number, b: number): void;
  clear(): void;
}

/** A table, with what a click on a row's label does, and one on its second link. */
export interface ClickedTable extends Table {
  select(index: number): void;
  remove(index: number): void;
}

/** Puts an empty table in the container. */
export type TableSubject = (container: HTMLElement) => Table;

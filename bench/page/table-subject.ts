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
  /** Does what a click on the row's label does. */
  select(index: number): void;
  /** Exchanges two rows, of which `a` is the earlier. */
  swap(a: number, b: number): void;
  /** Does what a click on the row's second link does. */
  remove(index: number): void;
  clear(): void;
}

/** Puts an empty table in the container. */
export type TableSubject = (container: HTMLElement) => Table;

import { expect } from '@open-wc/testing';
import {
  ObservableCollection,
  reactive,
  ReactiveObject,
  reconcile,
  toPlain,
} from '../../../src/index.js';

class Row extends ReactiveObject {
  readonly #service: string;
  id = 0;
  @reactive accessor name = '';
  constructor(service: string) {
    super();
    this.#service = service;
  }
  get service() {
    return this.#service;
  }
}

class Table extends ReactiveObject {
  static types = { rows: Row, day: Date };
  rows = new ObservableCollection<Row>();
  @reactive accessor day = null;
  @reactive accessor extra = null;
  @reactive accessor current: Row | null = new Row('first');
}

describe('the create of reconcile', () => {
  const create = (Class) => new Class('given');

  it("makes the application's classes, and nothing else", () => {
    const asked = [];
    const data = { rows: [{ id: 1 }, { id: 2 }], day: '2001-01-01', extra: { list: [{}] } };
    const table = reconcile(new Table(), data, {
      create: (Class) => (asked.push(Class), create(Class)),
    });
    expect([table.rows.map((row) => row.service), asked]).to.eql([
      ['given', 'given'],
      [Row, Row],
    ]);
  });

  it('makes a class that takes arguments for a field with no static type, even after null', () => {
    const table = new Table();
    const services = [{ id: 1 }, { id: 2 }, null, { id: 3 }].map(
      (current) => reconcile(table, { current }, { create }).current?.service,
    );
    expect(services).to.eql(['first', 'given', undefined, 'given']);
  });

  it('is needed for that: without it, the class is not constructed with no arguments', () => {
    const table = reconcile(new Table(), { current: null }, { create });
    expect(reconcile(table, { current: { id: 3 } }).current).not.to.be.instanceOf(Row);
  });

  it('refuses a row that the list already has', () => {
    const table = new Table();
    const row = Object.assign(new Row('own'), { id: 2 });
    table.rows.push(row);
    const data = { rows: [{ id: 1 }, { id: 2 }] };
    expect(() => reconcile(table, data, { create: () => row })).to.throw(/one that is in use/);
    expect(table.rows.map(({ id }) => id)).to.eql([2]);
  });

  const shared = new Row('shared');
  for (const [problem, bad, message] of [
    ['gives nothing', () => undefined, /rows.*create\(Row\) must give a Row, not undefined/],
    ['gives another class', () => new Table(), /must give a Row, not Table/],
    ['gives one instance twice', () => shared, /a new instance each time/],
    ['is no function', {}, /create of reconcile\(\) must be a function/],
  ] as const) {
    it(`changes nothing if it ${problem}`, () => {
      const table = new Table();
      const data = { day: '2001-01-01', rows: [{ id: 1 }, { id: 2 }] };
      expect(() => reconcile(table, data, { create: bad as any })).to.throw(message);
      expect([toPlain(table), shared.id]).to.eql([toPlain(new Table()), 0]);
    });
  }
});

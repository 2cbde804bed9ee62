// `textContent` and bound handlers spare Solid a general insertion and a closure for each use.
import { batch, createSelector, createSignal, For, type Accessor, type Setter } from 'solid-js';
import { render } from 'solid-js/web';
import { swapped } from '../../page/subject.js';
import type { RowData, TableSubject } from '../../page/table-subject.js';

interface Row {
  id: number;
  label: Accessor<string>;
  setLabel: Setter<string>;
}

function toRow(data: RowData): Row {
  const [label, setLabel] = createSignal(data.label);
  return { id: data.id, label, setLabel };
}

export default ((container) => {
  const [rows, setRows] = createSignal<Row[]>([]);
  const [selectedId, setSelectedId] = createSignal<number>();
  const remove = (row: Row): unknown => setRows((all) => all.toSpliced(all.indexOf(row), 1));

  render(() => {
    const isSelected = createSelector(selectedId);
    return (
      <table>
        <tbody>
          <For each={rows()}>
            {(row) => {
              // A plain variable tells the compiler that the id needs no effect.
              const { id } = row;
              return (
                <tr class={isSelected(id) ? 'selected' : ''}>
                  <td class="id" textContent={id} />
                  <td class="label">
                    <a onClick={[setSelectedId, id]} textContent={row.label()} />
                  </td>
                  <td class="remove">
                    <a onClick={[remove, row]}>
                      <span class="icon" aria-hidden="true" />
                    </a>
                  </td>
                  <td class="rest" />
                </tr>
              );
            }}
          </For>
        </tbody>
      </table>
    );
  }, container);

  return {
    setRows: (data) => setRows(data.map(toRow)),
    append: (data) => setRows((all) => all.concat(data.map(toRow))),
    addToEveryTenthLabel: (suffix) =>
      batch(() => {
        const all = rows();
        for (let index = 0; index < all.length; index += 10) {
          all[index].setLabel((label) => label + suffix);
        }
      }),
    swap: (a, b) => setRows((all) => swapped(all, a, b)),
    clear: () => setRows([]),
  };
}) satisfies TableSubject;

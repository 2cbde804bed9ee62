// The floor: each operation writes to exactly the nodes that it concerns, and one listener serves all.
import type { RowData, TableSubject } from '../../page/table-subject.js';

interface Row {
  node: Element;
  label: string;
  labelText: Text;
}

const template = document.createElement('tr');
template.innerHTML =
  '<td class="id"> </td><td class="label"><a> </a></td><td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td>';

export default ((container) => {
  const body = container.appendChild(document.createElement('table')).createTBody();
  let rows: Row[] = [];
  let selected: Element | undefined;

  function append(data: RowData[]): void {
    for (const { id, label } of data) {
      const node = template.cloneNode(true) as Element;
      const idCell = node.firstChild!;
      const labelText = idCell.nextSibling!.firstChild!.firstChild as Text;
      (idCell.firstChild as Text).data = `${id}`;
      labelText.data = label;
      rows.push({ node, label, labelText });
      body.appendChild(node);
    }
  }
  function select(index: number): void {
    if (selected) selected.className = '';
    selected = rows[index].node;
    selected.className = 'selected';
  }
  function remove(index: number): void {
    rows.splice(index, 1)[0].node.remove();
  }
  function clear(): void {
    rows = [];
    selected = undefined;
    body.textContent = '';
  }

  body.addEventListener('click', ({ target }) => {
    const link = (target as Element).closest('a');
    if (link) (link.closest('.remove') ? remove : select)(link.closest('tr')!.sectionRowIndex);
  });

  return {
    setRows(data) {
      clear();
      append(data);
    },
    append,
    addToEveryTenthLabel(suffix) {
      for (let index = 0; index < rows.length; index += 10) {
        const row = rows[index];
        row.labelText.data = row.label += suffix;
      }
    },
    swap(a, b) {
      const afterB = rows[b].node.nextSibling;
      body.insertBefore(rows[b].node, rows[a].node);
      body.insertBefore(rows[a].node, afterB);
      [rows[a], rows[b]] = [rows[b], rows[a]];
    },
    clear,
  };
}) satisfies TableSubject;

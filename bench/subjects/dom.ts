// The floor: each operation writes to exactly the nodes that it concerns.
import { byDelay, type FlightData, type Subject } from '../page/subject.js';

const template = document.createElement('div');
template.innerHTML = '<span> </span>'.repeat(4);

customElements.define('flight-row', class extends HTMLElement {});

export default {
  create(container, data, shape) {
    const list = document.createElement('div').attachShadow({ mode: 'open' });
    function toRow({ origin, destination, delay, gate }: FlightData): {
      node: Element;
      delay: number;
      delayText: Text;
      gateText: Text;
    } {
      let node = template.cloneNode(true) as Element;
      let span = node.firstChild;
      const texts = [origin, destination, `${delay}`, gate].map((value) => {
        const text = Object.assign(span!.firstChild as Text, { data: value });
        span = span!.nextSibling;
        return text;
      });
      if (shape === 'elements') {
        const content = node;
        (node = document.createElement('flight-row'))
          .attachShadow({ mode: 'open' })
          .append(content);
      }
      list.append(node);
      return { node, delay, delayText: texts[2], gateText: texts[3] };
    }
    const rows = data.map(toRow);
    container.append(list.host);
    return {
      setDelay: (index, delay) => (rows[index].delayText.data = `${(rows[index].delay = delay)}`),
      addToEveryDelay: (minutes) =>
        rows.forEach((row) => (row.delayText.data = `${(row.delay += minutes)}`)),
      replaceEveryGate: (name) => rows.forEach((row) => (row.gateText.data = name)),
      append: (flight) => rows.push(toRow(flight)),
      remove: (index) => rows.splice(index, 1)[0].node.remove(),
      swap(a, b) {
        const afterB = rows[b].node.nextSibling;
        list.insertBefore(rows[b].node, rows[a].node);
        list.insertBefore(rows[a].node, afterB);
        [rows[a], rows[b]] = [rows[b], rows[a]];
      },
      sortByDelay: () => rows.sort(byDelay).forEach(({ node }) => list.append(node)),
      clear() {
        rows.length = 0;
        list.replaceChildren();
      },
    };
  },
} satisfies Subject;

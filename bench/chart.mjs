import { FLIGHT_SUBJECTS, OURS, SHAPES } from './workloads.mjs';

const PANELS = { create: 'Create', 'change all': 'Change every row', heap: 'Heap per row' };
/** Bars are ratios to FAST, cut off here. */
const LONGEST = 3;

function panel(results, shape, measure, x, y) {
  const median = (subject) => results.get(subject, shape, results.sizes.at(-1), measure).median;
  const bars = results.subjectsOf(shape).map((subject, index) => {
    const ratio = median(subject) / median('fast');
    const width = Math.round(Math.min(ratio, LONGEST) * 44);
    const top = y + 10 + index * 18;
    return `<text x="${x + 92}" y="${top + 11}" text-anchor="end">${FLIGHT_SUBJECTS[subject]}</text>
<rect x="${x + 98}" y="${top}" width="${width}" height="13" rx="2" fill="${OURS.includes(subject) ? '#d99a00' : '#8a94a3'}"/>
<text x="${x + 102 + width}" y="${top + 11}">${ratio > LONGEST ? '▸ ' : ''}${ratio.toFixed(ratio < 10 ? 2 : 0)}</text>`;
  });
  return `<text x="${x + 98}" y="${y}" font-weight="600">${PANELS[measure]}</text>\n${bars.join('\n')}`;
}

/** A bar chart of the main cases at the larger size, as SVG. */
export function chart(results) {
  const rowHeight = 70 + results.subjectsOf('elements').length * 18;
  const rows = Object.keys(SHAPES).map((shape, row) => {
    const y = 26 + row * rowHeight;
    const title = `${results.sizes.at(-1).toLocaleString('en-US')} rows, ${SHAPES[shape]} (FAST Element = 1, lower is better)`;
    const panels = Object.keys(PANELS).map((measure, column) =>
      panel(results, shape, measure, 8 + column * 280, y + 26),
    );
    return `<text x="16" y="${y}" font-size="14" font-weight="600">${title}</text>\n${panels.join('\n')}`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 860 ${2 * rowHeight + 6}" font-family="system-ui, sans-serif" font-size="12" fill="#1d222b">
<rect width="100%" height="100%" fill="#fff"/>
${rows.join('\n')}
</svg>
`;
}

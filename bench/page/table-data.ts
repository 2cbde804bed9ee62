import type { RowData } from './table-subject.js';

const MANNERS = 'early late quiet crowded direct overnight weekly seasonal chartered diverted';
const COLOURS = 'amber teal crimson ivory slate olive indigo coral silver ochre';
const CRAFT = 'glider airship jet seaplane shuttle balloon freighter biplane rocket helicopter';

/** Made beforehand, so that no subject's time or heap includes the strings. */
const LABELS = MANNERS.split(' ').flatMap((manner) =>
  COLOURS.split(' ').flatMap((colour) =>
    CRAFT.split(' ').map((craft) => [manner, colour, craft].join(' ')),
  ),
);

/** A source of rows that never repeats an id, and gives the same labels in every page. */
export function rowSource(): (count: number) => RowData[] {
  let id = 0;
  let seed = 1;
  return (count) =>
    Array.from({ length: count }, () => {
      // The Park–Miller generator.
      seed = (seed * 48_271) % 2_147_483_647;
      return { id: ++id, label: LABELS[seed % LABELS.length] };
    });
}

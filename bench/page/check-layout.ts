/** Throws unless each row is laid out below the one before it. It forces a layout, so time it apart. */
export function checkLayout(rows: Iterable<Element>, name: string): void {
  let previous = -Infinity;
  [...rows].forEach((row, index) => {
    const { top } = row.getBoundingClientRect();
    if (top <= previous) throw new Error(`${name}: row ${index} is out of place on the screen.`);
    previous = top;
  });
}

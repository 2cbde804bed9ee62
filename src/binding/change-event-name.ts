/** The event that announces a change to a property: `selected-index-changed` for `selectedIndex`. */
export const changeEventName = (property: PropertyKey): string =>
  `${String(property)
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .toLowerCase()}-changed`;

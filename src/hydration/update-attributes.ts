type Attributes = ReadonlyMap<string, unknown>;

/** Writes what differs between the attributes that a root was given and those it is given now. */
export function updateAttributes(element: Element, before: Attributes, now: Attributes): void {
  for (const name of before.keys()) if (!now.has(name)) element.removeAttribute(name);
  for (const [name, text] of now) {
    if (text !== before.get(name)) element.setAttribute(name, text as string);
  }
}

/**
 * An element whose members can be trusted. A form's fields hide its own members of the same name,
 * such as `elements`, `method` or `addEventListener`.
 */
export function unhidden<E extends EventTarget>(element: E): E {
  if (!(element instanceof HTMLFormElement)) return element;
  return new Proxy(element, {
    get(form, name): unknown {
      const member: unknown = Reflect.get(Object.getPrototypeOf(form) as object, name, form);
      return typeof member === 'function' ? member.bind(form) : member;
    },
  });
}

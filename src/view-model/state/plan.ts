import { isNullish, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { itemsCell } from '../../reactivity/cells.js';
import type { ObservableCollection } from '../collections/observable-collection.js';
import { isData, isField } from '../objects/data.js';
import { isContainer, refusal, type DataPlace } from './check-data.js';
import { Choices, type Visit } from './choices.js';
import type { Create } from './create.js';
import { typeOfField } from './declared-types.js';
import { isAnother } from './entities.js';
import { keptType, noteFormerType } from './former-types.js';
import { applyEdit, editBetween, inverseOf } from './list-edit.js';
import { keyOfField } from './match-members.js';
import { hasOwnJson } from './own-json.js';
import { setEntries } from './set-entries.js';
import { subclassWith } from './subclasses.js';
import { reachedTwice } from './to-plain.js';
import { ABSENT, isAnonymous, readField, writeField } from './write-field.js';

/** Makes a change, and gives the function that takes it back. */
export type Write = () => () => void;

type Data = Record<string, unknown>;

/** An instance ignores a key that it lacks, unless that would lose a field of another class in its place. */
function assertNotOfSubclass({ target, type, parent, key }: Visit, name: string): void {
  const kind = type ?? (parent as DataPlace | undefined)?.data;
  const subclass = kind && subclassWith(kind, name);
  if (!subclass || name in target) return;
  throw refusal(
    parent,
    key,
    `has "${name}", which a ${subclass.name} has and a ${typeName(target)} lacks. ` +
      'Put an instance of the right class in the data',
  );
}

/** Whether `toPlain` gives anything for a value. */
const isInCopies = (value: unknown): boolean =>
  isData(value) && !(hasOwnJson(value) && value.toJSON() === undefined);

/** Works out the writes that make a graph say what some data does. It changes nothing itself. */
export class Plan {
  /** New objects are filled in before they join the graph, so that nothing hears of them half made. */
  private readonly early: Write[] = [];
  private readonly late: Write[] = [];
  private readonly choices: Choices;
  // Lists know their members best, and so come first. Then come the fields that own an object, and
  // last whatever may only refer to one.
  private readonly owning: (() => void)[] = [];
  private readonly referring: (() => void)[] = [];

  constructor(
    target: object,
    data: unknown,
    private readonly key: string,
    create: Create | undefined,
  ) {
    const { visits } = (this.choices = new Choices(keyOfField(key), create));
    const { owning, referring } = this;
    this.choices.visit(target, data, undefined, typeName(target), undefined);
    for (let [visit, owner, reference] = [0, 0, 0]; ;) {
      if (visit < visits.length) this.fill(visits[visit++]!);
      else if (owner < owning.length) owning[owner++]!();
      else if (reference < referring.length) referring[reference++]!();
      else break;
    }
  }

  get writes(): Write[] {
    return [...this.early, ...this.late];
  }

  private add(target: object, write: Write): void {
    (this.choices.made.has(target) ? this.early : this.late).push(write);
  }

  private fill(visit: Visit): void {
    const { target, type } = visit;
    if (!itemsCell(target)) return this.fillObject(visit);
    if (target instanceof Map || target instanceof Set) {
      return void this.referring.push(() => this.fillKeyed(visit, target));
    }
    const list = target as ObservableCollection<unknown>;
    const members = itemsCell(list)!.value;
    const edit = editBetween(members, this.choices.membersFor(members, visit, type));
    if (edit) {
      this.add(list, () => (applyEdit(list, edit), () => applyEdit(list, inverseOf(edit))));
    }
  }

  private fillObject(visit: Visit): void {
    const { choices } = this;
    const { target, data } = visit as { target: Data; data: Data } & Visit;
    const isOpen = isAnonymous(target);

    for (const name in data) {
      const value = data[name];
      if (name === '__proto__') throw refusal(visit, name, 'is not allowed');
      // Nearly every row has the key that it was matched by, and asking what kind of field that is takes time.
      if (name === this.key && visit.parent && target[name] === value && value !== undefined) {
        continue;
      }
      // Any other name may be that of a getter, which must not even be run.
      const isKnown = isField(target, name);
      if (!isKnown && !isOpen) assertNotOfSubclass(visit, name);
      if (!isKnown && (!isOpen || Object.hasOwn(target, name))) continue;
      const current = isKnown ? target[name] : ABSENT;
      if (Object.is(current, value) || !isData(current)) continue;
      const held = current === ABSENT ? undefined : current;
      const declared = isOpen ? undefined : typeOfField(target, name);
      const type = declared ?? keptType(target, name, held, value, !!choices.create);
      if (!isOpen && !type && isObject(value) && !isNullish(current) && !isObject(current)) {
        throw refusal(visit, name, `needs a ${typeof current}, not ${typeName(value)}`);
      }
      const write = (): void =>
        this.write(target, name, current, choices.valueFor(held, value, visit, name, type, isOpen));
      if (!isContainer(value) || (Array.isArray(value) && !isContainer(current))) write();
      else if (itemsCell(current)) write();
      else {
        const mayRefer =
          isContainer(current) ||
          reachedTwice.has(value) ||
          isAnother(current, value, choices.keyOf);
        (mayRefer ? this.referring : this.owning).push(write);
      }
    }
    for (const name of isOpen ? Object.keys(target) : []) {
      if (!Object.hasOwn(data, name) && isField(target, name) && isInCopies(target[name])) {
        this.write(target, name, target[name], ABSENT);
      }
    }
  }

  private fillKeyed(visit: Visit, target: Map<unknown, unknown> | Set<unknown>): void {
    const entries =
      target instanceof Map
        ? this.choices.entriesFor(target, visit, visit.type)
        : this.choices
            .membersFor([...target], visit, visit.type)
            .map((member): [unknown, unknown] => [member, member]);
    this.add(target, () => {
      const before = [...target.entries()];
      setEntries(target, entries);
      return () => setEntries(target, before);
    });
  }

  private write(target: object, name: string, current: unknown, value: unknown): void {
    if (Object.is(current, value)) return;
    if (isNullish(value) || value === ABSENT) noteFormerType(target, name, current);
    this.add(target, () => {
      const before = readField(target, name);
      writeField(target, name, value);
      return () => writeField(target, name, before);
    });
  }
}

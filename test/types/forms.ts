// Compiled, never run: each `@ts-expect-error` is a test that the line below it is refused.
import {
  bind,
  command,
  ObservableCollection,
  ObservableMap,
  reactive,
  ReactiveObject,
  resource,
  trackEdits,
  validate,
  type Resource,
  type StandardSchema,
  type Validation,
} from 'advanced-element';

type Schema<Input, Output = Input> = StandardSchema<Input, Output> & {
  '~standard': { vendor: string };
};
declare function schemaFor<Input, Output = Input>(): Schema<Input, Output>;

class Link extends ReactiveObject {
  @reactive accessor url = '';
}

class Profile extends ReactiveObject {
  @reactive accessor name = '';
  @reactive accessor age: number | null = null;
  @reactive accessor code: string | number = '';
  @reactive private accessor secret = '';
  links = new ObservableCollection<Link>();
  stock = new ObservableMap<number, number>();

  validation = validate(
    this,
    schemaFor<
      { name: string; age: number; code: number; secret: string; links: { url: string }[] },
      { name: string; years: number }
    >(),
  );
  // @ts-expect-error -- no number is a string
  wrong = validate(this, schemaFor<{ age: string }>());
  edits = trackEdits(this);

  save = command(() => this.secret, { canExecute: () => !this.remove.isExecuting });
  remove = command(() => {}, { canExecute: () => !this.save.isExecuting && this.validation.valid });

  get nameError(): string | undefined {
    // @ts-expect-error -- misspelt
    this.validation.message(this, 'nmae');
    return this.validation.message(this, 'name');
  }
}

const profile = new Profile();
const { validation, edits } = profile;

export const years: number | undefined = validation.output?.years;
// @ts-expect-error -- the output has no such field
void validation.output?.age;
export const general: Validation = validation;
validation.message(profile, 'links.0.url');
validation.message(profile.links.at(0), 'url');
validation.message(profile, '');
// @ts-expect-error -- misspelt
validation.message(profile, 'links.0.uri');
validation.setErrors({ name: 'Taken', 'links.0.url': ['One', 'Two'], age: undefined });

// @ts-expect-error -- no string is a number
validate(profile, schemaFor<{ name: number }>());
// @ts-expect-error -- a view model is an object
validate(profile, schemaFor<string>());
// @ts-expect-error -- a string is no view model
validate('text', schemaFor<{ name: string }>());
validate(profile, schemaFor<{ name: unknown; absent?: string }>());
validate(profile, schemaFor<{ name: string } | { code: number }>());
validate(profile, schemaFor<{ code: string } | { code: boolean } | undefined>());
validate(profile, schemaFor<Record<string, unknown>>());
validate(profile as object, { '~standard': { validate: () => ({}) } });
export const validateAny = <T extends object>(model: T, schema: StandardSchema): Validation =>
  validate(model, schema);
export const validateOwn = <T extends object>(model: T, schema: Schema<T>): Validation<T> =>
  validate(model, schema);
export const validateLoosely = <T>(schema: Schema<T>): Validation<T> => validate(profile, schema);
export const validateNamed = <T extends { name: string }>(model: T): Validation =>
  validate(model, schemaFor<{ name: string }>());
export const validateField = <T>(value: T): Validation =>
  validate({ value }, schemaFor<{ value: T }>());
export class Box<T> extends ReactiveObject {
  @reactive accessor value: T | undefined;
  validation = validate(this, schemaFor<{ value: string }>());
}
validate(profile, Math.random() ? schemaFor<{ name: string }>() : schemaFor<{ age: number }>());
export const validateShape = <Shape>(
  schema: Schema<{ [Key in keyof Shape]: Shape[Key][] }>,
): Validation => validate(profile, schema);
export const validateWith = <Any extends StandardSchema>(schema: Any): Validation =>
  validate(profile, schema);

bind(profile, 'stock.7', { event: ['input', 'clear'] });
// @ts-expect-error -- its keys are numbers
bind(profile, 'stock.seven');

export const saved: Promise<number> = edits.acceptAfter(Promise.resolve(1));
const count = resource(
  () => 1,
  (id) => id,
);
// @ts-expect-error -- it holds a number
count.set('one');
export const anyResource: Resource<unknown> = count;

document.addEventListener('render-error', ({ detail }) => detail.error.message);
document.body.addEventListener('render-error', ({ detail }) => detail.error.cause);

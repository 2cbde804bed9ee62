export * from './view-model/index.js';

export { addChangeDetector, type ChangeDetector } from './change-detection/change-detectors.js';
export type { Detect } from './change-detection/detect.js';
export { equals, immutable, registerImmutable } from './change-detection/immutable-types.js';

export { flush } from './scheduling/flush.js';
export { settled } from './scheduling/settled.js';

export type { Binding } from './binding/binding-source.js';
export { each, type EachOptions } from './binding/each/each.js';
export { bind, type BindOptions } from './forms/bind.js';
export type { Converter } from './forms/converters/converter.js';
export { dateConverter, type DateConverterOptions } from './forms/converters/date-converter.js';
export { invoke } from './forms/commands/invoke.js';
export {
  numberConverter,
  type NumberConverterOptions,
} from './forms/converters/number-converter.js';
export { from } from './binding/from.js';
export type { Subscribable } from './binding/subscribable-cell.js';
export { to } from './binding/to.js';

export { advanced } from './elements/advanced-decorator.js';
export { AdvancedElement } from './elements/advanced-element.js';
export { Advanced, type AdvancedClass } from './elements/advanced.js';
export type { AdvancedAbilities, RenderMode } from './elements/element-host.js';
export { lifetime } from './elements/lifetime.js';

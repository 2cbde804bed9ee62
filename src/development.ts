// The main entry under the `development` export condition, with the checks that are too costly to ship.
import { bindingChecks } from './binding/binding-checks.js';
import { checkContent, noteBinding } from './devtools/misused-bindings.js';
import { checkList, noteRow } from './devtools/row-controllers.js';

export * from './index.js';

Object.assign(bindingChecks, { checkContent, noteBinding, checkList, noteRow });

import { reactive, ReactiveObject } from '../../src/view-model/index.js';

export class Hidden extends ReactiveObject {
  @reactive count = 1;
}

export class WithAccessor extends ReactiveObject {
  @reactive accessor count = 1;
}

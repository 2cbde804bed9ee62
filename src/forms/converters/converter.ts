/**
 * Translates between a model's value and a control's. `fromView` throws to refuse what the user has
 * entered, and the error's message is shown as the control's validation message.
 */
export interface Converter<Model = unknown, View = string> {
  toView(value: Model): View;
  fromView(view: View): Model;
}

import { later, rootServer } from '../hydration/root.js';
import { serving } from '../view-model/serving.js';
import { serveBindings } from './controls/serve-bindings.js';
import { currentPass, running } from './current-pass.js';
import { RootOutput } from './state/root-output.js';
import { standInFor } from './state/shown-errors.js';

export { root, type RootOptions } from '../hydration/root.js';
export { registerViewModels } from '../hydration/state/view-model-classes.js';
export {
  beginRendering,
  renderToResponse,
  renderToStream,
  renderToString,
  type RenderingStates,
  type ResponseOptions,
} from './render.js';
export type { RenderOptions } from './rendering.js';

rootServer.finish = (request): void => {
  if (running.isTrial) return;
  const pass = currentPass();
  const output = pass.root;
  if (output?.request !== request) return;
  pass.root = undefined;
  pass.writeLater(() => output.script());
};

rootServer.writeEmpty = (request, children): unknown => {
  if (running.isTrial) return [children];
  const { root, buffer, rendering } = currentPass();
  if (root) return undefined;
  buffer.write(new RootOutput(request, rendering.limits).start());
  return [children, later(() => void currentPass().buffer.write(`</${request.tag}>`))];
};

const isRendering = (serving.isRendering = (): boolean => !!(running.pass ?? running.isTrial));
serving.showError = (error): unknown => (isRendering() ? standInFor(error) : error);

serveBindings();

import { serverControls } from '../forms/server-controls.js';
import { rootServer } from '../hydration/root.js';
import { isShownInHtml } from './bound-controls.js';
import { currentPass, running } from './current-pass.js';
import { RootOutput } from './root-output.js';

export { root, type RootOptions } from '../hydration/root.js';
export { registerViewModels } from '../hydration/view-model-classes.js';
export { beginRendering, renderToStream, renderToString, type RenderingStates } from './render.js';
export type { RenderOptions } from './rendering.js';

rootServer.finish = (request): void => {
  const pass = currentPass();
  const output = pass.root;
  if (output?.request !== request) return;
  pass.root = undefined;
  pass.buffer.write(output.script());
};

rootServer.writeEmpty = (request): boolean => {
  const { root, buffer } = currentPass();
  if (!root) buffer.write(new RootOutput(request).empty());
  return !root;
};

serverControls.show = (tag, property, model, settings): boolean => {
  if (!running.pass || !isShownInHtml(tag, property)) return false;
  running.pass.buffer.bind({ tag, property, model, settings });
  return true;
};

import type { Dataset } from './data/dataset.js';
import { DemoPage } from './shell/demo-page.js';
import { DemoViewModel } from './shell/demo-view-model.js';

const main = document.querySelector('main')!;
try {
  const response = await fetch('dataset.json');
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const viewModel = new DemoViewModel((await response.json()) as Dataset);
  main.replaceChildren(Object.assign(new DemoPage(), { viewModel }));
} catch (error) {
  main.textContent = `The flights could not be loaded: ${(error as Error).message}.`;
}

import type { Dataset } from './data/dataset.js';
import { DemoPage } from './shell/demo-page.js';
import { DemoViewModel } from './shell/demo-view-model.js';
import { startOptions } from './shell/start-options.js';

const main = document.querySelector('main')!;
try {
  const response = await fetch('dataset.json');
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const dataset = (await response.json()) as Dataset;
  const viewModel = new DemoViewModel(dataset, startOptions(location.search, dataset));
  main.replaceChildren(Object.assign(new DemoPage(), { viewModel }));
} catch (error) {
  main.textContent = `The flights could not be loaded: ${(error as Error).message}.`;
}

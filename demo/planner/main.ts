import { PlannerPage } from './planner-page.js';
import { Planner } from './planner.js';

const page = Object.assign(new PlannerPage(), { viewModel: new Planner(localStorage) });
document.querySelector('main')!.append(page);

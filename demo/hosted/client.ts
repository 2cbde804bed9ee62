import { activateRoots } from 'advanced-element/hydrate';
import { connect } from 'advanced-element/remote';
import { whenAnyValue } from 'advanced-element/view-model';
import { GateBoard } from './gate-board.js';
import './gate-panel.js';
import type { GatePanel } from './gate-panel.js';
import { loadBoard } from './load-board.js';
import { link } from './slow-socket.js';

const DOWNLOAD_TIME = 4000;

const find = <T extends Element>(selector: string): T => document.querySelector<T>(selector)!;

const connection = connect('/live');
whenAnyValue(connection, 'state', (state) => (find('#state').textContent = state));
const latency = find<HTMLSelectElement>('#latency');
const setLatency = (): number => (link.latency = Number(latency.value));
latency.addEventListener('change', setLatency);
setLatency();
find('#drop').addEventListener('click', () => link.sockets.forEach((socket) => socket.close()));

/** Stands in for `import()` on a slow network. */
const download = (): Promise<GateBoard> =>
  new Promise((resolve) => setTimeout(() => resolve(new GateBoard()), DOWNLOAD_TIME));

void activateRoots({ connection, local: { own: download } });

const worker = connect(new Worker('hosted-worker.js', { type: 'module' }));
find<GatePanel>('#in-page gate-panel').viewModel = await loadBoard();
find<GatePanel>('#in-worker gate-panel').viewModel = await worker.open<GateBoard>('board');

import { createHost } from 'advanced-element/host';
import { loadBoard } from './load-board.js';

createHost({ board: loadBoard }).accept(self);

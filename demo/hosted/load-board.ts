import { GateBoard } from './gate-board.js';

/** A board of its own, for the page or a worker. */
export const loadBoard = async (): Promise<GateBoard> =>
  new GateBoard(await (await fetch('departures.json')).json());

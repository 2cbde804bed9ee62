// Each subject has a host's side and a client's side. `serve` gives the function that changes one delay.
import { Decoder, Encoder, schema, t } from '@colyseus/schema';
import { WebSocket, WebSocketServer } from 'ws';
import { createHost } from 'advanced-element/host';
import { connect } from 'advanced-element/remote';
import { makeReactive, ObservableCollection } from 'advanced-element/view-model';

const Flight = schema(
  {
    id: t.number(),
    origin: t.string(),
    destination: t.string(),
    gate: t.string(),
    delay: t.number(),
  },
  'Flight',
);
const Board = schema({ flights: t.array(Flight) }, 'Board');

/** A client's own board is small. */
const OWN_ROWS = 3;

/** Serves sockets with `ws` alone. `greet` gives what a new one is sent, and may keep state on it. */
function bareServer(server, greet) {
  const { clients } = new WebSocketServer({ server }).on('connection', (socket, { url }) =>
    socket.send(greet(socket, url === '/own')),
  );
  return (bytes, binary) => clients.forEach((socket) => socket.send(bytes, { binary }));
}

const opened = (socket, onFirst) =>
  new Promise((resolve) => socket.once('message', (data) => resolve(onFirst?.(data))));
export const bareClient = async (url, path) => {
  const socket = new WebSocket(url + path);
  await opened(socket);
  return socket;
};

/** Opens a view model, and keeps no mirror of it. */
export async function ourClient(url, name) {
  const socket = new WebSocket(url);
  socket.once('open', () => socket.send('["hello",1]'));
  await opened(socket, () => socket.send(`["open",1,"${name}",[],null]`));
  await opened(socket);
  return socket;
}

export const SUBJECTS = {
  advanced: {
    serve(server, flights) {
      const boardOf = (rows) =>
        makeReactive({
          flights: new ObservableCollection(rows.map((row) => makeReactive({ ...row }))),
        });
      const board = boardOf(flights);
      createHost(
        { shared: () => board, own: () => boardOf(flights.slice(0, OWN_ROWS)) },
        { heartbeat: 600_000 },
      ).attach(server);
      return (index, delay) => (board.flights.at(index).delay = delay);
    },
    async mirror(url) {
      let socket;
      globalThis.WebSocket = function (...args) {
        return (socket = new WebSocket(...args));
      };
      const board = await connect(url).open('shared');
      return { socket, delayAt: (index) => board.flights.at(index).delay };
    },
    listen: ourClient,
  },

  colyseus: {
    serve(server, flights) {
      const encoderOf = (rows, size) => {
        Encoder.BUFFER_SIZE = size;
        const board = new Board();
        for (const row of rows) board.flights.push(new Flight(row));
        return new Encoder(board);
      };
      const shared = encoderOf(flights, 4_000_000);
      const whole = Buffer.from(shared.encodeAll());
      shared.discardChanges();
      const broadcast = bareServer(server, (socket, isOwn) =>
        isOwn ? (socket.encoder = encoderOf(flights.slice(0, OWN_ROWS), 1024)).encodeAll() : whole,
      );
      return (index, delay) => {
        shared.state.flights[index].delay = delay;
        broadcast(Buffer.from(shared.encode()), true);
        shared.discardChanges();
      };
    },
    async mirror(url) {
      const [socket, decoder] = [new WebSocket(url), new Decoder(new Board())];
      await opened(socket.on('message', (data) => decoder.decode(data)));
      return { socket, delayAt: (index) => decoder.state.flights[index].delay };
    },
    listen: bareClient,
  },

  ws: {
    serve(server, flights) {
      const broadcast = bareServer(server, (socket, isOwn) =>
        JSON.stringify(isOwn ? (socket.flights = structuredClone(flights.slice(0, OWN_ROWS))) : []),
      );
      return (index, delay) => broadcast(Buffer.from(`[${index},${delay}]`), false);
    },
    async mirror(url) {
      const delays = [];
      const socket = await bareClient(url, '');
      socket.on('message', (data) => {
        const [index, delay] = JSON.parse(data);
        delays[index] = delay;
      });
      return { socket, delayAt: (index) => delays[index] };
    },
    listen: bareClient,
  },
};

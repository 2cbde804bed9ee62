// Compiled, never run: each `@ts-expect-error` is a test that the line below it is refused.
import {
  AdvancedElement,
  command,
  computed,
  from,
  invoke,
  ObservableCollection,
  reactive,
  ReactiveObject,
} from 'advanced-element';
import { createHost, type Bus, type Host } from 'advanced-element/host';
import { connect, type Mirror } from 'advanced-element/remote';

class Flight extends ReactiveObject {
  @reactive accessor departs = new Date();
  board() {}
}

class Board extends ReactiveObject {
  @reactive accessor title = '';
  flights = new ObservableCollection<Flight>();
  cancel = command((flight: Flight) => this.flights.remove(flight));
}

class Sign extends ReactiveObject {
  lines = new ObservableCollection<Sign>();
  drop = command((line: Sign) => this.lines.remove(line));
}

class Desk extends Board {
  private key = '';
  @computed get size() {
    return this.key.length;
  }
  wipe() {}
}

createHost({
  board: (params: { code: string }, user: string) =>
    params.code && user ? new Board() : new Desk(),
}).accept(new MessageChannel().port1, 'Ann');

const connection = connect(new Worker('worker.js'));
// An element for the class takes its mirror, if the class has nothing that stays on the host.
new AdvancedElement<Sign>().viewModel = await connection.open<Sign>('sign');
// One for the mirror takes both.
const panel = new AdvancedElement<Mirror<Desk>>();
panel.viewModel = new Desk();
invoke(panel.viewModel.cancel, panel.viewModel.flights.at(0)!);
const desk: Mirror<Desk> = await connection.open<Desk>('board');
export const removed: boolean | undefined = await desk.cancel.execute(desk.flights.at(0)!);
desk.flights.at(desk.size)?.departs.getTime();
from(desk, 'flights.0.departs');
// @ts-expect-error a method
desk.wipe();
// @ts-expect-error a private field
void desk['key'];
// @ts-expect-error an element that may call a method
new AdvancedElement<Desk>().viewModel = desk;

class Room extends ReactiveObject {
  @reactive accessor id = '';
}

class Chat extends ReactiveObject {
  constructor(
    readonly room: Room,
    readonly people: ReadonlySet<string>,
  ) {
    super();
  }
  say = command(async (text: string, _signal, user: { id: string }) => {
    await host.changed('room', this.room.id + text + user.id);
  });
}

// A factory may use the host that it is given to, and gets its shared instances with their types.
const host = createHost(
  {
    chat: async ({ id }, user: { id: string }) =>
      new Chat(await host.shared('room', id), host.present('room', id + user.id)),
  },
  {
    identify: (user) => user.id,
    shared: { room: async (id: string) => Object.assign(new Room(), { id }) },
    bus: { publish: async () => {}, subscribe: () => {} } satisfies Bus,
  },
);
// @ts-expect-error a name that has no loader
void host.shared('rooms', 1);
export const anyHost: Host = host;
void connection.open('chat', {}, { remember: sessionStorage });

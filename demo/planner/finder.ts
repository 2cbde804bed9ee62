import { ObservableMap, reactive, ReactiveObject, resource } from 'advanced-element';

export interface FoundFlight {
  readonly id: number;
  readonly date: string;
  readonly route: string;
  readonly distance: number;
}

async function search(query: string, signal: AbortSignal): Promise<FoundFlight[]> {
  const response = await fetch(`search?${new URLSearchParams({ query })}`, { signal });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return (await response.json()) as FoundFlight[];
}

/** A search among the flights, and those that are ticked. They stay ticked from one search to the next. */
export class Finder extends ReactiveObject {
  @reactive accessor query = '';
  readonly flights = resource(() => this.query.trim(), search, { debounce: 150 });
  readonly selected = new ObservableMap<number, FoundFlight>();

  toggle(flight: FoundFlight): void {
    if (!this.selected.delete(flight.id)) this.selected.set(flight.id, flight);
  }
}

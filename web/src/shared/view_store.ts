import type { Figure } from "../figure/figure.js";
import { Store } from "../support/store.js";
import type { Host } from "./view.js";

/** A view's state. After each event, `follow` brings the view's runs in line, and the host is told. */
export function viewStore<State extends { figure: Figure }, Event>(
  host: Host,
  first: State,
  update: (state: State, event: Event) => State,
  follow: (before: State) => void,
): Store<State, Event> {
  const store: Store<State, Event> = new Store(first, update, (before) => {
    follow(before);
    if (store.state.figure !== before.figure) host.edit(store.state.figure);
    host.redraw();
  });
  return store;
}

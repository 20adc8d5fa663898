/** Holds a state that changes only through events, by the pure function `update`. */
export class Store<State, Event> {
  #state: State;
  readonly #update: (state: State, event: Event) => State;
  readonly #onChange: (before: State) => void;

  constructor(
    state: State,
    update: (state: State, event: Event) => State,
    onChange: (before: State) => void,
  ) {
    this.#state = state;
    this.#update = update;
    this.#onChange = onChange;
  }

  get state(): State {
    return this.#state;
  }

  readonly dispatch = (event: Event): void => {
    const before = this.#state;
    this.#state = this.#update(before, event);
    this.#onChange(before);
  };
}

/** Runs one task at a time. A new one ends the one before it, whose outcome is then never told. */
export class LatestTask {
  #controller: AbortController | undefined;

  start<Result>(
    work: (signal: AbortSignal) => Promise<Result>,
    onResult: (result: Result) => void,
    onError: (error: unknown) => void,
  ): void {
    this.dispose();
    const controller = new AbortController();
    this.#controller = controller;
    const { signal } = controller;
    void work(signal).then(
      (result) => {
        if (signal.aborted) return;
        // The jobs that a task has opened outlive it only if it succeeds.
        this.#controller = undefined;
        onResult(result);
      },
      (error) => {
        if (signal.aborted) return;
        controller.abort();
        onError(error);
      },
    );
  }

  dispose(): void {
    this.#controller?.abort();
  }
}

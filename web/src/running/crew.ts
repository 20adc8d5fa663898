import type { JobKind, RequestOf, SettingsOf } from "../worker/protocol.js";
import { Driver, type Pilot } from "./driver.js";
import { noWork, openJobs } from "./pool.js";

export interface Captain<K extends JobKind> extends Omit<Pilot<K>, "request"> {
  /** The settings of each job, if there is to be more than one. */
  split?(settings: SettingsOf<K>): SettingsOf<K>[];
  /** For the job at `index`, given the jobs that have started. */
  request(index: number, drivers: Driver<K>[]): RequestOf<K>;
}

/** The jobs that run one set of settings, each at its own pace. The first leads. */
export class Crew<K extends JobKind> {
  readonly settings: SettingsOf<K>;
  readonly drivers: Driver<K>[] = [];

  private constructor(settings: SettingsOf<K>) {
    this.settings = settings;
  }

  static async open<K extends JobKind>(
    kind: K,
    settings: SettingsOf<K>,
    captain: Captain<K>,
  ): Promise<Crew<K>> {
    const crew = new Crew<K>(settings);
    const jobs = await openJobs(kind, captain.split?.(settings) ?? [settings]);
    try {
      const firsts = await Promise.all(
        jobs.map((job, i) => job.advance(noWork, captain.request(i, []))),
      );
      crew.drivers.push(
        ...jobs.map((job, i) => new Driver(job, firsts[i], crew.#pilot(captain, i))),
      );
      return crew;
    } catch (error) {
      for (const job of jobs) job.close();
      throw error;
    }
  }

  get driver(): Driver<K> {
    return this.drivers[0];
  }

  get fault(): string | undefined {
    return this.drivers.find(({ snapshot }) => snapshot.fault)?.snapshot.fault;
  }

  get finished(): boolean {
    const { done, enough = done } = this.driver.snapshot;
    return enough || this.fault !== undefined;
  }

  close(): void {
    for (const driver of this.drivers) driver.close();
  }

  #pilot(captain: Captain<K>, index: number): Pilot<K> {
    return {
      ...captain,
      speed: () => (this.finished ? 0 : captain.speed()),
      request: () => captain.request(index, this.drivers),
      onSnapshot: () => {
        // Only the leader's snapshots are drawn. One that may stand still must be asked for another.
        const mayStand = captain.speed() === 0 || this.drivers.some(({ finished }) => finished);
        if (index === 0 || this.fault) captain.onSnapshot();
        else if (mayStand && !this.finished) this.driver.nudge(0);
      },
    };
  }
}

import type { Limit } from "../../support/limit.js";
import type { Chart } from "../../ui/draw/chart.js";
import type { PicturePlot } from "../../ui/draw/picture_plot.js";
import type { Table } from "../../ui/panels.js";
import type { Live } from "./live/live.js";
import type { ArgumentsOf, ResultOf, TaskName } from "./tasks/index.js";

// A study is a figure with a fixed question: an experiment of the paper, or a lesson. It names the
// tasks to run, and turns their results so far into panels.

export type Control =
  | { label: string; value: number; limit: Limit; slider?: [low: number, high: number] }
  | { label: string; value: string; options: Record<string, string> }
  /** The value lists some of these, with spaces between them. */
  | { label: string; value: string; several: Record<string, string> };

export type Settings = Record<string, number | string>;

export type Panel = { chart: Chart } | { picture: PicturePlot } | { table: Table };

/** A task and its result so far. */
export interface PlannedTask<Result = unknown> {
  name: TaskName;
  settings: unknown;
  /** Roughly its seconds of work, for the time left. */
  cost: number;
  input?: PlannedTask;
  share: number;
  value?: Result;
}

export type AddTask = <Name extends TaskName>(
  name: Name,
  settings: ArgumentsOf<Name>,
  cost?: number,
  input?: PlannedTask,
) => PlannedTask<NonNullable<ResultOf<Name>>>;

type ValuesOf<Controls extends Record<string, Control>> = {
  [Key in keyof Controls]: Controls[Key]["value"];
};

export interface Study<Controls extends Record<string, Control> = Record<string, Control>> {
  controls: Controls;
  /** It takes long enough that it waits to be asked. */
  onRequest?: boolean;
  /** Its tasks are timed, so they run one at a time. */
  timed?: boolean;
  /** Its panels come from quadrature, and not from runs. */
  isExact?: boolean;
  /** The chains that move above its panels. */
  live?(settings: ValuesOf<Controls>): Live;
  /** A task must be added after its input. */
  plan?(settings: ValuesOf<Controls>, add: AddTask): () => Panel[];
}

export function defineStudy<Controls extends Record<string, Control>>(
  study: Study<Controls>,
): Study {
  return study as unknown as Study;
}

export interface Plan {
  tasks: PlannedTask[];
  panels(): Panel[];
}

export function planOf(study: Study, settings: Settings): Plan {
  const tasks: PlannedTask[] = [];
  const panels = study.plan?.(settings, (name, taskSettings, cost = 0.01, input = undefined) => {
    const task = { name, settings: taskSettings, cost, input, share: 0 };
    tasks.push(task);
    return task;
  });
  return { tasks, panels: panels ?? (() => []) };
}

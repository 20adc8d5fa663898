import * as image from "./image_tasks.js";
import * as lesson from "./lesson_tasks.js";
import * as plane from "./plane_tasks.js";
import * as race from "./race_tasks.js";
import * as timing from "./timing_tasks.js";

export const tasks = { ...plane, ...image, ...lesson, ...race, ...timing };

export type TaskName = keyof typeof tasks;
export type ArgumentsOf<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type ResultOf<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]["value"];

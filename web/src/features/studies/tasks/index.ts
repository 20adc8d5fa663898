import * as lesson from "../lessons/tasks.js";
import * as timing from "../paper/tasks.js";
import * as race from "../race/tasks.js";
import * as image from "./image.js";
import * as plane from "./plane.js";
import * as regression from "./regression.js";

export const tasks = { ...plane, ...image, ...regression, ...lesson, ...race, ...timing };

export type TaskName = keyof typeof tasks;
export type ArgumentsOf<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type ResultOf<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]["value"];

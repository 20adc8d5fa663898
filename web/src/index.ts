import { defineElement } from "./define.js";

defineElement();

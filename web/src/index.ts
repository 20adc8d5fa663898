import { defineElement } from "./element/define.js";

defineElement();

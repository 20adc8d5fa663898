import { serveSite } from "./server.js";

serveSite();

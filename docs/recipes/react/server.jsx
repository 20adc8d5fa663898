import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { renderToString } from "react-dom/server";
import { App } from "./app.jsx";

const server = createServer((request, response) => {
  if (request.url === "/client.js") {
    response.setHeader("Content-Type", "text/javascript; charset=utf-8");
    response.end(readFileSync("out/client.js"));
    return;
  }
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  response.end(
    `<!doctype html><div id="app">${renderToString(<App />)}</div><script src="/client.js"></script>`,
  );
});
server.listen(process.env.PORT ?? 3000, "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);

// Serves the interface with Vite and opens the window on it. Both stop together.
// Usage: node scripts/dev.js PATH_OF_MATINEE PORT

const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { pathToFileURL } = require("node:url");

const HOST = "127.0.0.1";
const UI = path.join(__dirname, "../ui");
const ICONS = path.join(__dirname, "../icons");
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

// Tauri adds its policy only to the page in the binary. With it here too, what a release would block is seen at once.
function contentSecurityPolicy(port) {
  const policy = { ...require("../src-tauri/tauri.conf.json").app.security.csp };
  // Vite puts styles into the page, and sends changes over a websocket.
  policy["style-src"] += " 'unsafe-inline'";
  policy["connect-src"] += ` ws://${HOST}:${port}`;
  return Object.entries(policy)
    .map(([directive, sources]) => `${directive} ${sources}`)
    .join("; ");
}

async function serve(port) {
  const vite = await import(pathToFileURL(require.resolve("vite", { paths: [UI] })));
  const headers = { "Content-Security-Policy": contentSecurityPolicy(port) };
  const server = await vite.createServer({
    root: UI,
    logLevel: "info",
    clearScreen: false,
    server: { host: HOST, port, strictPort: true, headers, fs: { allow: [UI, ICONS] } },
  });
  await server.listen().catch((error) => {
    throw new Error(`Vite could not start: ${error.message}\nFor another port, run: make dev DEV_PORT=${port + 1}`);
  });
  return server;
}

async function main(program, port) {
  if (!Number.isInteger(port) || port < 1 || port > 65535) throw new Error("DEV_PORT must be from 1 to 65535.");
  const server = await serve(port);
  const window = spawn(program, [`--dev-server=${port}`], { stdio: "inherit" });
  for (const signal of STOP_SIGNALS) process.on(signal, () => window.kill());
  const [status, signal] = await once(window, "exit");
  await server.close();
  if (signal && !STOP_SIGNALS.includes(signal)) throw new Error(`Matinee was ended by ${signal}.`);
  process.exit(status ?? 0);
}

main(process.argv[2], Number(process.argv[3])).catch((error) => {
  console.error(error.message);
  process.exit(1);
});

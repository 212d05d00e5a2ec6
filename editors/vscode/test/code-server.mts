// Starts a real VS Code with the extension installed, on loopback, and opens it in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Page } from "playwright-core";

export const patience = 90_000; // milliseconds, for a busy machine

const userSettings = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "debug.saveBeforeStart": "none",
  "debug.toolBarLocation": "docked",
  "debug.internalConsoleOptions": "neverOpen",
  "editor.hover.above": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.colorTheme": "Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

// This stands for other people's extensions: one for IDF, with a language that ours has never heard of, and one for Erlang.
const neighbour = {
  name: "neighbour", publisher: "test", version: "1.0.0", engines: { vscode: "*" },
  contributes: {
    languages: [{ id: "their-idf", aliases: ["Their IDF"], extensions: [".imf"] }, { id: "erlang", aliases: ["Erlang"], extensions: [".erl"] }],
    grammars: [{ language: "their-idf", scopeName: "source.theirs", path: "grammar.json" }],
  },
};
const neighbourGrammar = { scopeName: "source.theirs", patterns: [{ begin: "^\\s*[\\w:]+,", end: ";", name: "string.theirs" }] };

export function required(variable: string): string {
  const value = process.env[variable];
  if (!value) {
    throw new Error(`${variable} is not set: run this with .ci/vscode`);
  }
  return value;
}

export function writeJSON(file: string, value: object): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(value));
}

/** Keeps all of VS Code's files under home, and adds to cleanUps what stops it. */
export async function startEditor(home: string, workspace: string, cleanUps: (() => Promise<unknown>)[]): Promise<Page> {
  writeJSON(path.join(home, "data/User/settings.json"), userSettings);
  writeJSON(path.join(home, "extensions/neighbour/package.json"), neighbour);
  writeJSON(path.join(home, "extensions/neighbour/grammar.json"), neighbourGrammar);
  fs.mkdirSync(path.join(home, "go/bin"), { recursive: true });
  fs.symlinkSync(required("ERLRUN"), path.join(home, "go/bin/erlrun"));

  const env = { HOME: home, TMPDIR: home, PATH: path.dirname(process.execPath), EXTENSIONS_GALLERY: "{}" };
  const codeServer = [required("CODE_SERVER"), "--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  execFileSync(process.execPath, [...codeServer, "--install-extension", required("VSIX")], { env });
  const flags = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const server = spawn(process.execPath, [...codeServer, ...flags], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const stopServer = () => {
    if (server.pid && server.exitCode === null && server.signalCode === null) {
      process.kill(-server.pid, "SIGKILL"); // its whole group, with the extension host and erlrun
    }
  };
  const ended = once(server, "exit");
  process.on("exit", stopServer);
  process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));
  cleanUps.push(() => {
    stopServer();
    return ended;
  });
  const address = await addressIn(server.stdout);
  server.stdout.resume();

  const browser = await chromium.launch({
    executablePath: required("CHROMIUM"),
    args: ["--disable-gpu", "--disable-lcd-text", "--disable-quic", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  cleanUps.push(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1400, height: 720 } });
  await context.route(url => url.host !== address.host, route => route.abort());
  context.setDefaultTimeout(patience);
  const page = await context.newPage();
  address.searchParams.set("folder", workspace);
  await page.goto(address.href.replaceAll("+", "%20"));
  await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  return page;
}

async function addressIn(log: NodeJS.ReadableStream): Promise<URL> {
  const lines = [];
  for await (const line of createInterface({ input: log, signal: AbortSignal.timeout(patience) })) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) {
      return new URL(address);
    }
    lines.push(line);
  }
  throw new Error("code-server did not start:\n" + lines.join("\n"));
}

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { selector } from "./documents";
import { findErlrun } from "./executable";
import { settings } from "./settings";

/** Runs "erlrun lsp" from when the first model is opened. */
export function languageServer(context: vscode.ExtensionContext, output: vscode.OutputChannel) {
  let client: LanguageClient | undefined;
  let watcher: vscode.FileSystemWatcher | undefined;
  let changes: Promise<void> | undefined; // one at a time, in order

  async function stop(): Promise<void> {
    const old = client;
    client = undefined;
    watcher?.dispose();
    if (old?.isRunning()) {
      await old.dispose();
    }
  }

  async function start(): Promise<void> {
    const command = findErlrun(context);
    if (!command) {
      return;
    }
    const erlrun = settings();
    watcher = watch(erlrun.building);
    client = new LanguageClient("erlrun", "erlrun", { command, args: ["lsp"], options: { cwd: homedir() } }, {
      documentSelector: selector,
      initializationOptions: { erlrun },
      synchronize: { fileEvents: watcher },
      outputChannel: output,
    });
    await client.start();
  }

  const log = (error: unknown) => { output.appendLine(String(error)); }; // the client has told the user
  return {
    start: () => { changes ??= start().catch(log); },
    restart: () => { changes = changes?.then(stop).catch(log).then(start).catch(log); },
    stop: async () => { await changes?.then(stop); },
  };
}

/** The building is the only file that the server reads from disk, and it may be outside the workspace. */
function watch(building: string): vscode.FileSystemWatcher | undefined {
  if (!building) {
    return undefined;
  }
  const folder = vscode.Uri.file(path.dirname(building));
  const anyCase = path.extname(building).replace(/[a-z]/gi, letter => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
  return vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, "*" + anyCase));
}

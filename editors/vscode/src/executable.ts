import * as fs from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { fromWorkspace, pathSetting } from "./settings";

const name = process.platform === "win32" ? "erlrun.exe" : "erlrun";

/** Gives the full path of erlrun, or tells the user why there is none. */
export function findErlrun(context: vscode.ExtensionContext): string | undefined {
  const setting = pathSetting("path");
  if (setting) {
    return fromSetting(setting);
  }
  const carried = context.asAbsolutePath(path.join("bin", name));
  if (fs.existsSync(carried) && !canRun(carried)) {
    try {
      fs.chmodSync(carried, 0o755); // a .vsix that was packed on Windows has no modes
    } catch (error) {
      void offerSetting(`The extension's own erlrun cannot be made executable: ${String(error)}`);
    }
  }
  // A relative folder on PATH could be in the workspace.
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(folder => path.isAbsolute(folder));
  const found = [carried, ...folders.map(folder => path.join(folder, name)), path.join(homedir(), "go", "bin", name)].find(canRun);
  if (!found) {
    void offerSetting(`The program ${name} was not found. Unpack a release of erlrun, and put the path of its ${name} in the setting erlrun.path.`);
  }
  return found;
}

function fromSetting(setting: string): string | undefined {
  if (!path.isAbsolute(setting) && !vscode.workspace.isTrusted) {
    void offerSetting("The setting erlrun.path must be a full path, until you trust this workspace.");
    return undefined;
  }
  const file = fromWorkspace(setting);
  const found = [file, path.join(file, name)].find(canRun);
  if (!found) {
    void offerSetting(`The setting erlrun.path names ${file}, which is not a program. Correct it, or empty it.`);
  }
  return found;
}

function canRun(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

async function offerSetting(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open the Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "erlrun.path");
  }
}

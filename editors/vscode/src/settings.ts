import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

export interface Settings {
  building: string;
  dialect: string;
  energyplusVersion: string;
  ignore: string[];
}

/** The settings as the language server takes them. */
export function settings(): Settings {
  const given = vscode.workspace.getConfiguration("erlrun");
  const building = pathSetting("building");
  return {
    building: building && fromWorkspace(building),
    dialect: given.get("dialect", ""),
    energyplusVersion: given.get("energyplusVersion", ""),
    ignore: given.get("ignore", []),
  };
}

/** Takes a path as people paste it: Windows copies one with quotes around it. */
export function pathSetting(name: "path" | "building"): string {
  const given = vscode.workspace.getConfiguration("erlrun").get<string | null>(name) ?? "";
  return given.trim().replace(/^"(.*)"$/, "$1").replace(/^~(?=[\\/])/, homedir);
}

export function fromWorkspace(file: string): string {
  return path.resolve(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(), file);
}

// What the debugger and the report both need before a run.
import * as path from "node:path";
import * as vscode from "vscode";
import { hasBuilding, isModel } from "./documents";
import { askForFeed, type Feed } from "./recording";
import { settings } from "./settings";

export interface Inputs {
  /** The file in the editor. */
  file: string;
  model: string[];
  feed: Feed;
}

/** Gives the inputs for a model, by default the open one. It gives none if the user declines, or has been told why not. */
export async function askForInputs(memory: vscode.Memento, uri?: vscode.Uri): Promise<Inputs | undefined> {
  const document = uri ? await vscode.workspace.openTextDocument(uri) : openModel();
  if (!vscode.workspace.isTrusted) {
    void offerTrust();
    return undefined;
  }
  if (!document) {
    void vscode.window.showErrorMessage("Open the IDF or .erl file that erlrun should run, and try again.");
    return undefined;
  }
  if (document.uri.scheme !== "file") {
    void vscode.window.showErrorMessage("Save this model as a file first: erlrun runs what is on the disk.");
    return undefined;
  }
  const file = document.uri.fsPath;
  const { building } = settings();
  const needsBuilding = building && !isSame(building, file) && !hasBuilding(document);
  const feed = await askForFeed(memory, file);
  return feed && { file, model: needsBuilding ? [building, file] : [file], feed };
}

function openModel(): vscode.TextDocument | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find(editor => editor && isModel(editor.document))?.document;
}

async function offerTrust(): Promise<void> {
  if (await vscode.window.showErrorMessage("erlrun runs models only in a workspace that you trust.", "Manage Trust")) {
    await vscode.commands.executeCommand("workbench.trust.manage");
  }
}

/** The flags that make a run agree with what the editor underlines. */
export function languageFlags(): Record<string, string> {
  const { dialect, energyplusVersion } = settings();
  return { dialect, "energyplus-version": energyplusVersion };
}

export function isSame(file: string, other: string): boolean {
  return path.relative(file, other) === ""; // this ignores letter case on Windows
}

/** Reports whether the disk has what the editor shows of these files, after offering to save them. */
export async function ensureSaved(files: string[]): Promise<boolean> {
  const unsaved = vscode.workspace.textDocuments.filter(document => document.isDirty && files.some(file => isSame(file, document.fileName)));
  if (unsaved.length === 0) {
    return true;
  }
  const names = unsaved.map(document => path.basename(document.fileName)).join(" and ");
  const detail = "erlrun runs what is on the disk.";
  if (!await vscode.window.showWarningMessage(`Save ${names} first?`, { modal: true, detail }, "Save and Run")) {
    return false;
  }
  const saved = await Promise.all(unsaved.map(document => document.save()));
  return saved.every(Boolean);
}

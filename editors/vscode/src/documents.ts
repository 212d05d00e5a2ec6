// Which files are ours. The manifest claims no suffix, since that would take .idf from other IDF extensions, and .erl from Erlang.
import * as vscode from "vscode";

export const selector = [
  { language: "erl" },
  { language: "erlrun-idf" },
  { scheme: "file", pattern: "**/*.[iI][dDmM][fF]" },
];

export function isModel(document: vscode.TextDocument): boolean {
  return vscode.languages.match(selector, document) > 0;
}

const seen = new WeakSet<vscode.TextDocument>();

/** Gives a newly opened file its language. It does so once, so that the user's own choice stays. */
export async function assignLanguage(document: vscode.TextDocument): Promise<void> {
  if (seen.has(document)) {
    return;
  }
  seen.add(document);
  const isUnclaimed = document.languageId === "plaintext";
  if (/\.i[dm]f$/i.test(document.uri.path) && isUnclaimed) {
    await vscode.languages.setTextDocumentLanguage(document, "erlrun-idf");
  } else if (/\.erl$/i.test(document.uri.path) && isErl(document.getText(), isUnclaimed)) {
    await vscode.languages.setTextDocumentLanguage(document, "erl");
  }
}

function isErl(text: string, isUnclaimed: boolean): boolean {
  const isErlang = /^[ \t]*(-[ \t]*[a-z_]+[ \t]*\(|%|#!)|^[^!\n]*->/m.test(text);
  return !isErlang && (isUnclaimed || /^[ \t]*SET[ \t]+\w+[ \t]*=/im.test(text));
}

export function hasBuilding(document: vscode.TextDocument): boolean {
  return /(^|;)\s*Building\s*[,;]/i.test(document.getText().replace(/!.*/g, ""));
}

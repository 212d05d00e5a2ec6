import * as vscode from "vscode";
import { registerDebugger } from "./debug";
import { assignLanguage, isModel } from "./documents";
import { showReport } from "./report";
import { languageServer } from "./server";

let server: ReturnType<typeof languageServer> | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("erlrun");
  server = languageServer(context, output);
  context.subscriptions.push(
    output,
    registerDebugger(context),
    vscode.commands.registerCommand("erlrun.report", (uri?: vscode.Uri) => showReport(context, output, uri)),
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidGrantWorkspaceTrust(server.restart),
    vscode.workspace.onDidChangeConfiguration(change => {
      if (change.affectsConfiguration("erlrun")) {
        server?.restart();
      }
    }),
  );
  await Promise.all(vscode.workspace.textDocuments.map(opened));
}

async function opened(document: vscode.TextDocument): Promise<void> {
  await assignLanguage(document);
  if (isModel(document)) {
    server?.start();
  }
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { selector } from "./documents";
import { findErlrun } from "./executable";
import { askForInputs, ensureSaved, isSame, languageFlags } from "./inputs";

export function registerDebugger(context: vscode.ExtensionContext): vscode.Disposable {
  const editWatchers = new Map<string, vscode.Disposable>(); // by session
  return vscode.Disposable.from(
    vscode.commands.registerCommand("erlrun.debug", async (uri?: vscode.Uri) => {
      const configuration = await askForConfiguration(context, uri);
      return configuration && vscode.debug.startDebugging(undefined, configuration);
    }),
    vscode.debug.registerDebugConfigurationProvider("erlrun", {
      async resolveDebugConfiguration(folder, given) {
        const configuration = given.request ? given : await askForConfiguration(context); // it is empty with no launch.json
        return configuration && { cwd: folder?.uri.fsPath ?? homedir(), ...languageFlags(), ...given, ...configuration };
      },
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("erlrun", {
      // A restart comes here too, though it resolves no configuration.
      async createDebugAdapterDescriptor(session) {
        const erlrun = findErlrun(context);
        if (!erlrun || !await ensureSaved(filesOf(session.configuration))) {
          throw new vscode.CancellationError();
        }
        editWatchers.get(session.id)?.dispose();
        editWatchers.set(session.id, warnOfEdit(filesOf(session.configuration)));
        return new vscode.DebugAdapterExecutable(erlrun, ["dap"], { cwd: session.workspaceFolder?.uri.fsPath });
      },
    }),
    // Left to itself, VS Code would show the product for a pointer on the b of a*b.
    vscode.languages.registerEvaluatableExpressionProvider(selector, {
      provideEvaluatableExpression(document, position) {
        const name = document.getWordRangeAtPosition(position, /(?<![@\w.])[A-Za-z]\w*/);
        return name && new vscode.EvaluatableExpression(name);
      },
    }),
    vscode.debug.onDidTerminateDebugSession(session => {
      editWatchers.get(session.id)?.dispose();
      editWatchers.delete(session.id);
    }),
  );
}

async function askForConfiguration(context: vscode.ExtensionContext, uri?: vscode.Uri): Promise<vscode.DebugConfiguration | undefined> {
  const inputs = await askForInputs(context.workspaceState, uri);
  if (!inputs) {
    return undefined;
  }
  const { file, model, feed } = inputs;
  // With nothing to stop at, the replay would be over before it was seen.
  const stopOnEntry = !vscode.debug.breakpoints.some(breakpoint => breakpoint.enabled && isIn(breakpoint, model));
  return { type: "erlrun", request: "launch", name: path.basename(file), cwd: path.dirname(file), model, ...feed, stopOnEntry };
}

function isIn(breakpoint: vscode.Breakpoint, files: string[]): boolean {
  return !(breakpoint instanceof vscode.SourceBreakpoint) || files.some(file => isSame(file, breakpoint.location.uri.fsPath));
}

function filesOf(configuration: Record<string, unknown>): string[] {
  const values = ["model", "data", "weather", "bind", "points"].flatMap(key => configuration[key]);
  return values.filter(value => typeof value === "string").map(file => path.resolve(String(configuration.cwd), file));
}

function warnOfEdit(files: string[]): vscode.Disposable {
  const watcher = vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges }) => {
    if (contentChanges.length === 0 || !files.some(file => isSame(file, document.fileName))) {
      return;
    }
    watcher.dispose();
    if (await vscode.window.showInformationMessage("The debugger is still running the text from before this edit.", "Restart")) {
      await vscode.commands.executeCommand("workbench.action.debug.restart");
    }
  });
  return watcher;
}

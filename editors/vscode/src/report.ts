import { spawn } from "node:child_process";
import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { findErlrun } from "./executable";
import { askForInputs, ensureSaved, languageFlags, type Inputs } from "./inputs";
import { shortPath } from "./recording";

const maxLinesInDialog = 20;

interface Outcome {
  status: "done" | "failed" | "cancelled";
  messages: string;
}

/** Runs a model on a recording, and shows its report. */
export async function showReport(context: vscode.ExtensionContext, output: vscode.OutputChannel, uri?: vscode.Uri): Promise<void> {
  const inputs = await askForInputs(context.workspaceState, uri);
  const erlrun = inputs && findErlrun(context);
  if (!erlrun || !await ensureSaved([...inputs.model, ...Object.values(inputs.feed)])) {
    return;
  }
  const name = path.basename(inputs.file);
  const folder = path.dirname(inputs.file);
  const scratch = await fs.mkdtemp(path.join(tmpdir(), "erlrun-"));
  try {
    const report = path.join(scratch, "report.html");
    const args = runArguments(inputs, report);
    const { status, messages } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: `Running ${name}`, cancellable: true },
      (_, cancellation) => run(erlrun, args, folder, cancellation),
    );
    if (status === "cancelled") {
      return;
    }
    output.append(`erlrun ${args.join(" ")}\n${messages}\n`);
    if (status === "failed") {
      void showFailure(name, messages, output);
    }
    // A run that stops at a fatal error has a report of the steps before it.
    const page = await fs.readFile(report, "utf8").catch((error: unknown) => {
      if (status === "done") {
        throw error;
      }
    });
    if (page) {
      const options = { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [] };
      vscode.window.createWebviewPanel("erlrun.report", `Report of ${name}`, vscode.ViewColumn.Active, options).webview.html = page;
    }
  } finally {
    await fs.rm(scratch, { recursive: true, force: true });
  }
}

/** Paths start at the model's folder, to keep the report and the messages short. */
function runArguments({ file, model, feed }: Inputs, report: string): string[] {
  const short = (input: string) => shortPath(path.dirname(file), input);
  return [
    "run",
    `--report=${report}`,
    ...Object.entries(languageFlags()).flatMap(([flag, value]) => value ? [`--${flag}=${value}`] : []),
    ...Object.entries(feed).map(([flag, input]) => `--${flag}=${short(input)}`),
    "--",
    ...model.map(short),
  ];
}

function run(erlrun: string, args: string[], cwd: string, cancellation: vscode.CancellationToken): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(erlrun, args, { cwd, stdio: ["ignore", "ignore", "pipe"], windowsHide: true });
    let messages = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => { messages += text; });
    cancellation.onCancellationRequested(() => child.kill());
    child.on("error", reject);
    child.on("close", code => {
      const status = code === 0 ? "done" : "failed";
      resolve({ status: cancellation.isCancellationRequested ? "cancelled" : status, messages });
    });
  });
}

/** A dialog keeps the lines apart, and makes no link of a model's text, as a notification would. */
async function showFailure(name: string, messages: string, output: vscode.OutputChannel): Promise<void> {
  const lines = messages.slice(Math.max(messages.search(/^error:/m), 0)).trimEnd().split("\n");
  const detail = [...lines.slice(0, maxLinesInDialog), ...lines.length > maxLinesInDialog ? ["…"] : []].join("\n");
  if (await vscode.window.showErrorMessage(`The run of ${name} failed.`, { modal: true, detail }, "Show All Messages")) {
    output.show();
  }
}

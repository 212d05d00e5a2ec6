// Asks what to replay a model on.
import * as fs from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";

/** The keys are erlrun's flags. */
export type Feed = Partial<Record<"data" | "weather" | "bind", string>>;

interface Choice extends vscode.QuickPickItem {
  feed?: Feed;
  browse?: Record<string, string[]>;
  isComplete?: boolean;
}

const recordingSuffixes = ["csv", "tsv", "eso", "mtr", "sql"];
const isRecording = new RegExp(`\\.(${recordingSuffixes.join("|")})(\\.gz)?$`, "i");
const isSummary = /(tbl|Table|[sz]sz)\.csv$/; // EnergyPlus writes these beside its recordings
const isWeather = /\.epw(\.gz)?$/i;
const maxFolders = 50;

export async function askForFeed(memory: vscode.Memento, model: string): Promise<Feed | undefined> {
  const folder = path.dirname(model);
  const files = await filesNear(folder);
  const last = memory.get<Feed>(model);
  const label = (feed: Feed) => Object.values(feed).map(file => shortPath(folder, file)).join(" + ");
  const offer = (feed: Feed, description?: string): Choice => ({ label: label(feed), description, feed });
  const choice = await vscode.window.showQuickPick<Choice>([
    ...last && label(last) ? [{ ...offer(last, "last time"), isComplete: true }] : [],
    ...files.filter(file => isRecording.test(file) && !isSummary.test(file)).map(data => offer({ data })),
    ...files.filter(file => isWeather.test(file)).map(weather => offer({ weather }, "weather and schedules alone")),
    { label: "", kind: vscode.QuickPickItemKind.Separator },
    { label: "Browse for a recording…", alwaysShow: true, browse: { "Recordings": [...recordingSuffixes, "txt", "gz"], "All files": ["*"] } },
    { label: "Browse for a weather file…", alwaysShow: true, browse: { "Weather files": ["epw", "gz"] } },
    { label: "No recording", description: "schedules and the clock alone", feed: {} },
  ], {
    title: `Replay ${path.basename(model)} on which recording?`,
    placeHolder: "A call log, EnergyPlus's output such as eplusout.csv, a trend log, or a weather file",
    ignoreFocusOut: true,
  });
  let feed = choice?.browse ? await browse(folder, choice.browse) : choice?.feed;
  if (feed?.data && !choice?.isComplete) {
    feed = await askForBindings(feed, folder, files);
  }
  if (feed) {
    await memory.update(model, feed);
  }
  return feed;
}

export function shortPath(folder: string, file: string): string {
  const relative = path.relative(folder, file);
  return relative.startsWith("..") ? file : relative;
}

async function browse(folder: string, filters: Record<string, string[]>): Promise<Feed | undefined> {
  const chosen = await vscode.window.showOpenDialog({ defaultUri: vscode.Uri.file(folder), filters, openLabel: "Replay" });
  const file = chosen?.[0]?.fsPath;
  if (!file) {
    return undefined;
  }
  return isWeather.test(file) ? { weather: file } : { data: file };
}

/** A trend log seldom replays without its binding file, so one beside the model is offered. */
async function askForBindings(feed: Feed, folder: string, files: string[]): Promise<Feed | undefined> {
  const choices: Choice[] = [];
  for (const bind of files.filter(file => path.dirname(file) === folder && /(?<!\.test)\.toml$/i.test(file))) {
    if (/^\s*\[sensors[\].]/m.test(await fs.readFile(bind, "utf8").catch(() => ""))) {
      choices.push({ label: path.basename(bind), feed: { ...feed, bind } });
    }
  }
  if (choices.length === 0) {
    return feed;
  }
  choices.push({ label: "No binding file", feed });
  const choice = await vscode.window.showQuickPick(choices, { title: "Which binding file gives the sensors their columns?", ignoreFocusOut: true });
  return choice?.feed;
}

/** Lists a folder, and the folders in it, where simulations leave their outputs. */
async function filesNear(folder: string): Promise<string[]> {
  const own = await list(folder);
  const inner = await Promise.all(own.folders.slice(0, maxFolders).map(list));
  return [own, ...inner].flatMap(listing => listing.files);
}

async function list(folder: string): Promise<{ files: string[]; folders: string[] }> {
  const all = await fs.readdir(folder, { withFileTypes: true }).catch(() => []); // Browse is still offered
  const entries = all.filter(entry => !entry.name.startsWith("."));
  return {
    files: entries.filter(entry => !entry.isDirectory()).map(entry => path.join(folder, entry.name)),
    folders: entries.filter(entry => entry.isDirectory()).map(entry => path.join(folder, entry.name)),
  };
}

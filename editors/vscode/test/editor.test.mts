// One sitting with the packed extension. Each step starts where the last one ended.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import manifest from "../package.json" with { type: "json" };
import { required, startEditor, writeJSON } from "./code-server.mts";
import { eventually, workbench } from "./workbench.mts";

const underline = ".squiggly-error, .squiggly-warning";
const stoppedLine = ".debug-top-stack-frame-line";
const examples = path.join(import.meta.dirname, "../../../examples");

function makeWorkspace(folder: string): void {
  fs.cpSync(path.join(examples, "economizer"), folder, { recursive: true });
  // The controller cannot run without its building.
  const read = (file: string) => fs.readFileSync(path.join(examples, "new-controller", file), "utf8");
  fs.writeFileSync(path.join(folder, "../office.idf"), read("office.idf") + "EnergyManagementSystem:Subroutine, Night, SET Heating = 16;\n");
  fs.writeFileSync(path.join(folder, "setback.IMF"), read("setback.idf").replace("SET Heating = 16", "RUN Night"));
  fs.cpSync(path.join(examples, "weather/winter-week.epw"), path.join(folder, "weather/winter-week.epw"));
  fs.writeFileSync(path.join(folder, "bare.ERL"), "SET Fan = @Max 1 (2 ! unclosed\n");
  fs.writeFileSync(path.join(folder, "hello.erl"), "-module(hello).\ngreet(Pid) -> Pid ! hello.\n");
  writeJSON(path.join(folder, ".vscode/settings.json"), { "erlrun.path": "absent" });
}

await test("launch.json's schema has each flag of erlrun debug", () => {
  const help = execFileSync(required("ERLRUN"), ["debug", "--help"], { encoding: "utf8" });
  const flags = help.match(/(?<=^ +--)[a-z-]+/gm) ?? [];
  const keys = Object.keys(manifest.contributes.debuggers[0]?.configurationAttributes.launch.properties ?? {});
  assert.deepEqual(keys.sort(), [...flags, "model", "cwd", "stopOnEntry"].sort());
});

await test("the extension in VS Code", async t => {
  const home = fs.mkdtempSync(path.join(tmpdir(), "home-"));
  const folder = path.join(home, "Büro & co", "economizer");
  const cleanUps: (() => Promise<unknown>)[] = [];
  t.after(async () => {
    for (const cleanUp of cleanUps.reverse()) {
      await cleanUp();
    }
  });
  makeWorkspace(folder);
  const { page, editor, see, pressFor, choices, choose, line, command, open, goTo, seeMark, seeColours } = workbench(await startEditor(home, folder, cleanUps));
  const press = (key: string) => page.keyboard.press(key);
  const click = (name: string | RegExp) => page.getByRole("button", { name }).filter({ visible: true }).first().click();
  const seeNoUnderline = () => editor.locator(underline).first().waitFor({ state: "detached" });
  const lines = fs.readFileSync(path.join(folder, "economizer.idf"), "utf8").split("\n");
  const rowOf = (text: string) => 1 + lines.findIndex(line => line.includes(text));

  async function makeSlip(): Promise<void> {
    await goTo(rowOf("SET Damper = 0.15"), "    SET Damp".length + 1);
    await press("Delete");
    await seeMark(underline, "SET Dampr = 0.15");
  }

  async function stopDebugging(): Promise<void> {
    await press("Shift+F5");
    await page.locator(".statusbar.debugging").waitFor({ state: "detached" });
  }

  let hasFailed = false;
  const step = (name: string, body: () => Promise<void>) => t.test(name, { skip: hasFailed }, () => body().catch(async (error: unknown) => {
    hasFailed = true;
    t.diagnostic("The window showed:\n" + await page.locator("body").innerText());
    throw error;
  }));

  await step("Erl is highlighted in an IDF", async () => {
    await open("economizer.idf");
    await goTo(rowOf("SET Damper = 0.15"));
    await seeColours("SET Damper = @Min", ["SET", "Damper", "@Min", "0.15"]);
  });

  await step("a slip is underlined, and fixed, by an erlrun that the untrusted workspace did not choose", async () => {
    await see(".statusbar-item", "Restricted Mode");
    await makeSlip();
    await see(".codicon-lightbulb-autofix, .codicon-gutter-lightbulb-auto-fix");
    await pressFor("Control+.", page.locator(".action-widget .focused", { hasText: 'Change to "Damper"' }));
    await press("Enter");
    await line("SET Damper = 0.15").waitFor();
    await seeNoUnderline();
  });

  await step("a run needs trust", async () => {
    await command("erlrun: Run and Show the Report");
    await see(".notification-toast", "only in a workspace that you trust");
    await click("Manage Trust");
    await click(/^Trust/);
    await see(".workspace-trust-title", "You trust this folder");
    await click(/^Close Modal/);
  });

  await step("a wrong erlrun.path is named, with a button to the setting", async () => {
    await see(".notification-toast", "absent, which is not a program");
    await click("Open the Setting");
    await see(".settings-editor .setting-item", "The erlrun program");
    await click(/^Close Modal/);
    await editor.locator(".squiggly-info").waitFor({ state: "detached" });
    writeJSON(path.join(folder, ".vscode/settings.json"), { "erlrun.building": "../office.idf" });
    await seeMark(".squiggly-info", "RoomT - 2"); // the server is back
    await command("Notifications: Clear All Notifications");
  });

  await step("F5 asks for a recording, and to save", async () => {
    await open("economizer.idf");
    await goTo(rowOf("SET Damper = @Min"));
    await press("F9");
    await seeMark(".codicon-debug-breakpoint", "SET Damper = @Min");
    await press("F5");
    await see(".quick-input-title", "on which recording?");
    await eventually(async () => {
      assert.deepEqual((await choices().allInnerTexts()).slice(0, 3), ["calls.csv", "eplusout.csv", "weather/winter-week.epw"]);
    });
    await choose("eplusout.csv");
    await click("Save and Run");
  });

  await step("a breakpoint is hit", async () => {
    await seeMark(stoppedLine, "SET Damper = @Min");
    await see(".debug-variables .monaco-list-row", /mix\s*=\s*0\.\d+/);
  });

  await step("an edit is not taken for what is running", async () => {
    await makeSlip();
    await see(".notification-toast", "still running the text from before this edit");
    await command("Notifications: Clear All Notifications");
    if (process.env.PICTURE) {
      await click("Watch Section");
      await page.locator(".debug-variables").getByText("Sensors").click();
      await see(".debug-variables", "OutdoorT");
      await command("View: Focus Active Editor Group");
      await command("Show or Focus Hover");
      await see(".monaco-hover", "Did you mean");
      await page.screenshot({ path: process.env.PICTURE, clip: { x: 0, y: 35, width: 1400, height: 500 } });
      await press("Escape");
    }
    await command("File: Revert File");
    await seeNoUnderline();
  });

  await step("a step goes back", async () => {
    await click(/^Step Back/);
    await seeMark(stoppedLine, "SET mix =");
    await stopDebugging();
  });

  await step("the report shows, with the last recording offered first", async () => {
    await command("erlrun: Run and Show the Report");
    await see(".quick-input-list [data-index='0']", /eplusout\.csv\s*last time/);
    await press("Enter");
    const report = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await report.locator("svg[aria-label=Damper] path[d]").first().waitFor({ state: "attached" }); // its scripts drew this
  });

  await step("a failed run is told in erlrun's words", async () => {
    await open("economizer.idf");
    await command("erlrun: Run and Show the Report");
    await choose("No recording");
    await see(".dialog-message-detail", "the programs read these inputs, and nothing feeds them");
    await press("Escape");
  });

  await step("a .erl file is checked, unless it is Erlang", async () => {
    await open("hello.erl");
    await open("bare.ERL");
    await seeColours("SET Fan", ["SET", "Fan", "@Max", "unclosed"]);
    await seeMark(underline, "SET Fan");
    await open("hello.erl");
    await see(".statusbar-item", "Erlang");
    assert.equal(await editor.locator(underline).count(), 0);
  });

  await step("a controller in another extension's language is highlighted, and follows its building", async () => {
    await open("setback.IMF");
    await see(".statusbar-item", "Their IDF");
    await seeColours("SET Heating = @Min", ["SET", "Heating", "@Min", "21"]);
    const building = path.join(folder, "../office.idf");
    const text = fs.readFileSync(building, "utf8");
    fs.writeFileSync(building, text.replaceAll("Heating Setpoint", "Warmth"));
    await seeMark(underline, "Actuator, Heating");
    fs.writeFileSync(building, text);
    await seeNoUnderline();
  });

  await step("it is debugged with its building", async () => {
    await goTo(13);
    await press("F9");
    await seeMark(".codicon-debug-breakpoint", "RUN Night");
    await command("erlrun: Debug on a Recording");
    await choose("eplusout.csv");
    await seeMark(stoppedLine, "RUN Night");
    await stopDebugging();
  });

  await step("a launch.json is followed, with paths from the workspace", async () => {
    const configuration = { type: "erlrun", request: "launch", name: "Second day", model: "economizer.idf", data: ["calls.csv"], from: "05/16" };
    writeJSON(path.join(folder, ".vscode/launch.json"), { configurations: [configuration] });
    await see(".start-debug-action-item", "Second day");
    await press("F5");
    await see(".debug-call-stack", "05-16");
    await seeMark(stoppedLine, "SET Damper = @Min");
    await stopDebugging();
  });
});

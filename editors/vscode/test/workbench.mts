// What a user does in VS Code's window.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";
import { patience } from "./code-server.mts";

/** Repeats a check until it holds. */
export async function eventually(check: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(100);
    }
  }
}

export function workbench(page: Page) {
  const editor = page.locator(".editor-instance .monaco-editor");
  const picker = page.locator(".quick-input-widget");
  const see = (selector: string, hasText?: string | RegExp) => page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor();
  const choices = () => picker.locator(".monaco-list-row .label-name").filter({ visible: true });
  const choose = (label: string) => choices().getByText(label, { exact: true }).first().click();
  const line = (text: string) => editor.locator(".view-line", { hasText: text });

  /** VS Code drops a request for a menu when something else happens first, such as new findings. A user would press again. */
  async function pressFor(key: string, shown: Locator): Promise<void> {
    await eventually(async () => {
      await page.keyboard.press(key);
      await shown.waitFor({ timeout: 5000 });
    });
  }

  async function type(key: string, text: string): Promise<void> {
    const box = picker.locator("input[type=text]");
    await pressFor(key, box);
    await box.fill(text);
  }

  async function command(title: string): Promise<void> {
    await type("F1", ">" + title);
    await choose(title);
  }

  async function open(file: string): Promise<void> {
    const explorer = page.locator(".explorer-folders-view");
    if (!await explorer.isVisible()) {
      await page.getByRole("tab", { name: /^Explorer/ }).click();
    }
    await explorer.getByText(file, { exact: true }).dblclick();
    await editor.and(page.locator(`.focused[data-uri$="/${file}"]`)).waitFor();
  }

  async function goTo(row: number, column = 1): Promise<void> {
    await type("Control+g", `:${String(row)}:${String(column)}`);
    await see(".quick-input-list", `line ${String(row)}`);
    await page.keyboard.press("Enter");
    await see(".statusbar-item", `Ln ${String(row)}, Col ${String(column)}`);
  }

  /** Waits until a mark of the editor, such as an underline, is level with a line. */
  async function seeMark(mark: string, text: string): Promise<void> {
    const middle = async (locator: Locator) => {
      const box = await locator.first().boundingBox();
      return box ? box.y + box.height / 2 : NaN;
    };
    await eventually(async () => {
      const distance = await middle(editor.locator(mark)) - await middle(line(text));
      assert.ok(Math.abs(distance) < 5, `${mark} is not at ${text}`);
    });
  }

  /** Waits until each of these words of a line has a colour of its own. */
  async function seeColours(text: string, words: string[]): Promise<void> {
    await eventually(async () => {
      const tokens = line(text).locator("span[class^=mtk]");
      const colours = await Promise.all(words.map(word => tokens.filter({ hasText: word }).first().getAttribute("class")));
      assert.equal(new Set(colours).size, words.length, `the colours of ${words.join(", ")}`);
    });
  }

  return { page, editor, see, pressFor, choices, choose, line, command, open, goTo, seeMark, seeColours };
}

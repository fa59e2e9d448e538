// What a user can do and see. Names and expected text are phrases: see phrase.ts.

import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { samples as data } from "../[[ folder ]]store";
import { nearest, pageText, patternOf, spell, surfaceOf, type Samples } from "./phrase";

const samples: Samples = { ...data };
const HOME = [[ home | js ]];
/** The day on which the samples' story is set. */
const NOW = "2026-03-17T09:41:00Z";
const PATIENCE = { timeout: 10_000 };

interface Control {
  role: string;
  name: string;
  /** Text beside it, where several have the same name. */
  near?: string;
}

class User {
  private screen = HOME;
  private readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** A control whose whole name fits is preferred to one whose name only holds the phrase. */
  private async find({ role, name, near }: Control): Promise<Locator> {
    await this.isOn();
    const named = (whole: boolean) => this.page.getByRole(role as "button", { name: patternOf(name, samples, { whole }) });
    await expect(named(false).first()).toBeAttached();
    const found = (await named(true).count()) > 0 ? named(true) : named(false);
    if (!near) return found.first();
    const index = await found.evaluateAll(nearest, patternOf(near, samples).source);
    expect(index, `a ${role} "${name}" near "${near}"`).not.toBe(-1);
    return found.nth(index);
  }

  async open(screen: string, id?: string): Promise<void> {
    await this.page.goto(`/${screen}${id ? `[[ "?id=" if tool == "astro" else "/" ]]${encodeURIComponent(spell(id, samples))}` : ""}`);
  }

  async click(control: Control): Promise<void> {
    const surface = await (await this.find(control)).evaluateHandle(surfaceOf);
    await surface.asElement()?.click();
  }

  async fill(control: Control, value: string): Promise<void> {
    await (await this.find(control)).fill(spell(value, samples));
  }

  async select(control: Control, option: string): Promise<void> {
    const found = await this.find(control);
    const labels = await found.evaluate((element) => (element instanceof HTMLSelectElement ? [...element.options].map(({ label }) => label) : null));
    if (!labels) {
      await found.click();
      return this.click({ role: "option", name: option });
    }
    const [label = option] = [true, false].flatMap((whole) => labels.filter((each) => patternOf(option, samples, { whole }).test(each)));
    await found.selectOption({ label });
  }

  async press(key: string, control?: Control): Promise<void> {
    await (control ? (await this.find(control)).press(key) : this.page.keyboard.press(key));
  }

  async back(): Promise<void> {
    await this.page.goBack();
  }

  async reload(): Promise<void> {
    await this.page.reload();
  }

  /** With no screen, the same as before. */
  async isOn(screen = this.screen): Promise<void> {
    this.screen = screen;
    await expect.poll(() => new URL(this.page.url()).pathname.split("/")[1] || HOME).toBe(screen);
[% if is_guest or tool == "next" %]
    await expect(this.page.locator("[data-design=live] > *").first()).toBeAttached();
[% else %]
    await expect(this.page.locator("#root > *").first()).toBeAttached();
[% endif %]
[% if tool == "astro" %]
    // Until an island has been hydrated, its controls do nothing.
    await this.page.waitForLoadState();
    await expect(this.page.locator("astro-island[ssr]")).toHaveCount(0);
[% endif %]
  }

  async sees(phrase: string): Promise<void> {
    await expect(async () => expect(await this.page.evaluate(pageText)).toMatch(patternOf(phrase, samples))).toPass(PATIENCE);
  }

  async doesNotSee(phrase: string): Promise<void> {
    await expect(async () => expect(await this.page.evaluate(pageText)).not.toMatch(patternOf(phrase, samples))).toPass(PATIENCE);
  }
}

export const test = base.extend<{ user: User }>({
  async user({ page }, use) {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.clock.setFixedTime(NOW);
    await use(new User(page));
    expect(errors).toEqual([]);
  },
});

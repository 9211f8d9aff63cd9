/** The part of Playwright's API that works in both browsers. Its documentation applies. */

export type Text = string | RegExp;
export type Waiting = { timeout?: number };
export type Box = { x: number; y: number; width: number; height: number };
export type Modifier = 'Alt' | 'Control' | 'Meta' | 'Shift';
export type ClickOptions = Waiting & {
  button?: 'left' | 'right';
  modifiers?: Modifier[];
  position?: { x: number; y: number };
  force?: boolean;
};
export type Filter = { hasText?: Text; hasNotText?: Text; has?: Locator; hasNot?: Locator };
export type RoleOptions = {
  name?: Text;
  exact?: boolean;
  selected?: boolean;
  expanded?: boolean;
  checked?: boolean;
  pressed?: boolean;
  disabled?: boolean;
  level?: number;
};
export type Option = string | { label?: string; value?: string; index?: number };

export interface Finder {
  getByRole(role: string, options?: RoleOptions): Locator;
  getByText(text: Text, options?: { exact?: boolean }): Locator;
  getByLabel(text: Text, options?: { exact?: boolean }): Locator;
  getByPlaceholder(text: Text, options?: { exact?: boolean }): Locator;
  getByTitle(text: Text, options?: { exact?: boolean }): Locator;
  locator(selector: string, filter?: Filter): Locator;
}

export interface Locator extends Finder {
  filter(filter: Filter): Locator;
  and(other: Locator): Locator;
  or(other: Locator): Locator;
  first(): Locator;
  last(): Locator;
  nth(index: number): Locator;
  all(): Promise<Locator[]>;
  click(options?: ClickOptions): Promise<void>;
  dblclick(options?: ClickOptions): Promise<void>;
  hover(options?: ClickOptions): Promise<void>;
  focus(): Promise<void>;
  fill(value: string): Promise<void>;
  press(key: string): Promise<void>;
  check(): Promise<void>;
  uncheck(): Promise<void>;
  selectOption(option: Option): Promise<unknown>;
  scrollIntoViewIfNeeded(): Promise<void>;
  innerText(options?: Waiting): Promise<string>;
  allInnerTexts(): Promise<string[]>;
  textContent(options?: Waiting): Promise<string | null>;
  allTextContents(): Promise<string[]>;
  inputValue(): Promise<string>;
  count(): Promise<number>;
  getAttribute(name: string): Promise<string | null>;
  isVisible(): Promise<boolean>;
  isChecked(): Promise<boolean>;
  isDisabled(): Promise<boolean>;
  boundingBox(): Promise<Box | null>;
  waitFor(options?: Waiting & { state?: 'attached' | 'detached' | 'visible' | 'hidden' }): Promise<void>;
  evaluate<R, A>(run: (element: HTMLElement, argument: A) => R | Promise<R>, argument?: A): Promise<R>;
  evaluateAll<R, A>(run: (elements: HTMLElement[], argument: A) => R | Promise<R>, argument?: A): Promise<R>;
}

/** The document of the page or of the panel. */
export interface Surface extends Finder {
  /** The argument and the result must survive JSON. */
  evaluate<R, A>(run: string | ((argument: A) => R | Promise<R>), argument?: A): Promise<R>;
}

export interface Mouse {
  move(x: number, y: number, options?: { steps?: number }): Promise<void>;
  click(x: number, y: number): Promise<void>;
  down(): Promise<void>;
  up(): Promise<void>;
  wheel(deltaX: number, deltaY: number): Promise<void>;
}

export interface Keyboard {
  press(key: string): Promise<void>;
  type(text: string): Promise<void>;
}

export interface Input {
  mouse: Mouse;
  keyboard: Keyboard;
}

export interface Page extends Surface, Input {
  url(): string;
  goto(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  goBack(): Promise<unknown>;
  goForward(): Promise<unknown>;
  setViewportSize(size: { width: number; height: number }): Promise<void>;
}

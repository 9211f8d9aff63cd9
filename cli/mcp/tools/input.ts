import type { ElementHandle } from 'puppeteer-core';
import { isSecretName } from '../../../extension/protocol/secrets.ts';
import { nameText, quoted } from '../../../extension/text/quote.ts';
import type { LivePage } from '../../page/live-page.ts';
import type { Context } from '../context.ts';
import { describeElement, type FoundElement, withElement } from '../elements.ts';
import { actAndReport } from '../outcome.ts';
import { defineTool } from '../tool.ts';

const selectorParameter = {
  type: 'string',
  required: true,
  description:
    'A CSS selector. ::-p-text(Save) finds an element by its text, and ::-p-aria(Save) by its accessible name. The first visible match is used',
} as const;

/** A page without an app can be used too, because a login page may come first. */
async function pageForInput(context: Context): Promise<LivePage> {
  const page = await context.page();
  if (page.apps.length > 0) await context.apps();
  return page;
}

function assertUsable({ label, isVisible, isDisabled }: FoundElement): void {
  if (!isVisible) throw new Error(`${label} is not visible, so a user could not reach it.`);
  if (isDisabled) throw new Error(`${label} is disabled.`);
}

async function assertClickable(page: LivePage, element: FoundElement): Promise<void> {
  const { handle, label, href } = element;
  assertUsable(element);
  if (
    href !== undefined &&
    !href.startsWith('javascript:') &&
    !page.origins.has(URL.parse(href)?.origin ?? '')
  )
    throw new Error(`${label} leads to ${nameText(href)}, which is not on the app's origin.`);
  // In a window, the developer may have switched to another tab, and a hidden one takes no clicks.
  await handle.frame.page().bringToFront();
  const cover = await handle.evaluateHandle((target) => {
    target.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
    const [box = target.getBoundingClientRect()] = target.getClientRects();
    const x = (Math.max(0, box.left) + Math.min(innerWidth, box.right)) / 2;
    const y = (Math.max(0, box.top) + Math.min(innerHeight, box.bottom)) / 2;
    const hit = (target.getRootNode() as Document | ShadowRoot).elementFromPoint(x, y);
    // A styled checkbox lies under its own label, and an icon may leave its clicks to the button around it.
    const isOwn =
      !hit || target.contains(hit) || hit.contains(target) || hit.closest('label')?.control === target;
    return isOwn ? null : hit;
  });
  const covering = cover.asElement() as ElementHandle | null;
  const description = covering && (await describeElement(covering));
  await cover.dispose();
  if (description) throw new Error(`${label} is covered by ${description.label}, which would get the click.`);
}

export const clickTool = defineTool({
  name: 'click',
  title: 'Click an element',
  description:
    'Clicks an element with the mouse, waits for the app to rest, and says what followed: transitions, actions, requests and new problems.',
  acts: true,
  parameters: { selector: selectorParameter },
  async run(context, { selector }) {
    const page = await pageForInput(context);
    return withElement(page, selector, async (element) => {
      await assertClickable(page, element);
      return [
        `Clicked ${element.label}.`,
        ...(await actAndReport(context, page, () => element.handle.click())),
      ];
    });
  },
});

/** Runs in the page, and returns what is wrong if the field does not take the value. It may use nothing from outside. */
function setValue(element: Element, value: string): { refusal: string; options?: string[] } | undefined {
  const field = element instanceof HTMLLabelElement ? element.control : element;
  if (field instanceof HTMLSelectElement) {
    const options = [...field.options];
    const option =
      options.find((each) => each.value === value) ??
      options.find((each) => each.label.trim() === value.trim());
    if (!option)
      return { refusal: 'has no such option', options: options.slice(0, 30).map((each) => each.label) };
    field.focus();
    field.selectedIndex = option.index;
  } else if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) {
    if (/^(checkbox|radio|button|submit|reset|image)$/.test(field.type))
      return { refusal: 'takes no text, so use click' };
    if (field.type === 'file') return { refusal: 'takes a file, which fill cannot give' };
    if (field.readOnly) return { refusal: 'is read-only' };
    const probe = field.cloneNode() as typeof field;
    probe.value = value;
    if (value && !probe.value)
      return { refusal: `does not accept that value, because its type is ${field.type}` };
    field.focus();
    // A React field within the app notices only the setter of the prototype.
    Reflect.set(Object.getPrototypeOf(field) as object, 'value', value, field);
  } else if (field instanceof HTMLElement && field.isContentEditable) {
    field.focus();
    getSelection()?.selectAllChildren(field);
    document.execCommand(value ? 'insertText' : 'delete', false, value);
    return undefined;
  } else return { refusal: 'is not an input, a textarea, a select or an editable element' };
  for (const type of ['input', 'change'])
    field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  return undefined;
}

export const fillTool = defineTool({
  name: 'fill',
  title: 'Fill a field',
  description:
    "Replaces the text of a field or chooses a select's option, waits for the app to rest, and says what followed.",
  acts: true,
  parameters: {
    selector: selectorParameter,
    value: {
      type: 'string',
      required: true,
      allowsEmpty: true,
      maxLength: 100_000,
      description: "The text, or an option's value or label",
    },
    enter: { type: 'boolean', description: 'Press Enter afterwards' },
  },
  async run(context, { selector, value, enter }) {
    const page = await pageForInput(context);
    return withElement(page, selector, async (element) => {
      const { handle, label, fieldNames } = element;
      assertUsable(element);
      if (isSecretName(fieldNames)) context.rememberPassword(value);
      const lines = await actAndReport(context, page, async () => {
        const { refusal, options } = (await handle.evaluate(setValue, value)) ?? {};
        const choices = options ? `: choose from ${options.map((each) => quoted(each, 40)).join(', ')}` : '';
        if (refusal) throw new Error(`${label} ${refusal}${choices}.`);
        if (enter) await handle.frame.page().keyboard.press('Enter');
      });
      return [`Filled ${label}${enter ? ' and pressed Enter' : ''}.`, ...lines];
    });
  },
});

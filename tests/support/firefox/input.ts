import type { ClickOptions, Input } from '../surface.ts';
import type { RemoteDocument } from './remote-document.ts';

export interface FirefoxInput extends Input {
  clickAt(point: { x: number; y: number }, options: ClickOptions, times: number): Promise<void>;
}

/** Firefox's own source of trusted input events, the one behind its WebDriver. */
const events = `ChromeUtils.importESModule('chrome://remote/content/shared/webdriver/Event.sys.mjs').event`;

function modifierFlags(names: string[] = []) {
  const orMeta = process.platform === 'darwin' ? 'Meta' : 'Control';
  const held = new Set(names.map((name) => (name === 'ControlOrMeta' ? orMeta : name)));
  return {
    altKey: held.has('Alt'),
    ctrlKey: held.has('Control'),
    metaKey: held.has('Meta'),
    shiftKey: held.has('Shift'),
  };
}

export function createInput(document: RemoteDocument): FirefoxInput {
  let pointer = { x: 0, y: 0 };
  let buttons = 0;

  const atPointer = (method: string, event: object) =>
    `${events}.${method}(${pointer.x}, ${pointer.y}, ${JSON.stringify(event)}, content)`;
  const mouseEvent = (type: string, more = {}) =>
    atPointer('synthesizeMouseAtPoint', { type, buttons, ...more });
  // The events go in one message, so that nothing renders between the halves of a click.
  const send = (...calls: string[]) => document.privileged<void>(`{ ${calls.join(';')} }`);

  function keyEvent(key: string, modifiers?: string[]) {
    const event = { key, printable: key.length === 1, ...modifierFlags(modifiers) };
    return `${events}.sendSingleKey(${JSON.stringify(event)}, content)`;
  }

  async function clickAt(point: typeof pointer, { button, modifiers }: ClickOptions, times: number) {
    await document.activate();
    pointer = point;
    const calls = [mouseEvent('mousemove')];
    for (let clickCount = 1; clickCount <= times; clickCount++) {
      const click = { clickCount, button: button === 'right' ? 2 : 0, ...modifierFlags(modifiers) };
      calls.push(
        mouseEvent('mousedown', { ...click, buttons: click.button || 1 }),
        mouseEvent('mouseup', click),
      );
      if (button === 'right') calls.push(mouseEvent('contextmenu', click));
    }
    await send(...calls);
  }

  return {
    clickAt,
    mouse: {
      async move(x, y, { steps = 1 } = {}) {
        for (let left = steps; left > 0; left--) {
          pointer = { x: pointer.x + (x - pointer.x) / left, y: pointer.y + (y - pointer.y) / left };
          await send(mouseEvent('mousemove'));
        }
      },
      click: (x, y) => clickAt({ x, y }, {}, 1),
      async down() {
        await document.activate();
        buttons = 1;
        await send(mouseEvent('mousedown'));
      },
      async up() {
        buttons = 0;
        await send(mouseEvent('mouseup'));
      },
      wheel: (deltaX, deltaY) => send(atPointer('synthesizeWheelAtPoint', { deltaX, deltaY, deltaMode: 0 })),
    },
    keyboard: {
      async press(chord) {
        const keys = chord.split(/\+(?=.)/);
        const key = keys.pop()!.replace(/^Space$/, ' ');
        await document.activate();
        await send(keyEvent(key, keys));
      },
      async type(text) {
        await document.activate();
        for (const key of text) await send(keyEvent(key));
      },
    },
  };
}

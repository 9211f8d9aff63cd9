import type { InspectorRow } from '../../../extension/protocol/inspector.ts';
import type { Inspector } from '../../support/protocol/index.ts';

export async function templateRows(inspector: Inspector) {
  return (await inspector.properties()).filter(({ key }) => key.startsWith('Template\n'));
}

/** Puts a row on one line, as `this.count = 2 (text in <p>) <- count ! problem`. */
export function lineOf({ name, value, note, links = [], problem }: InspectorRow) {
  const dependencies = links.length > 0 && `<- ${links.map(({ label }) => label).join(', ')}`;
  return [`${name} = ${value?.text}`, note && `(${note})`, dependencies, problem && `! ${problem}`]
    .filter(Boolean)
    .join(' ');
}

export const templateLines = async (inspector: Inspector) => (await templateRows(inspector)).map(lineOf);

import type { Edit } from '../../../extension/protocol/value.ts';
import { type Agent, inspectInstance, inspectProperty, type Page } from '../../support/protocol/index.ts';

/** Inspects the value of any expression in the shelf app, by storing it on the session service. */
export async function inspectExpression(agent: Agent, page: Page, expression: string) {
  await page.evaluate(`void (fixture.lookup('service:session').shown = ${expression})`);
  return inspectProperty(agent, await inspectInstance(agent, 'service:session'), 'shown');
}

export const jsonEdit = (value: unknown): Edit => ({ type: 'json', json: JSON.stringify(value) });

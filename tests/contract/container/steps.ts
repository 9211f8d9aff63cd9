import type { ContainerFilters, ContainerRow, Injection } from '../../../extension/protocol/container.ts';
import type { Agent } from '../../support/protocol/index.ts';

/** The filters with which the Container tab opens. */
export const filters: ContainerFilters = { search: '', showPrivate: false, instantiatedOnly: false };

/** An entry or engine with its state, or a type with its number of entries. */
export const describeRow = ({ name, state, counts }: ContainerRow) => `${name} ${state ?? counts?.all}`;

const describeInjection = ({ fullName, property, key, value }: Injection) =>
  `${fullName} as ${property}${key || value ? '' : ' not found'}`;

export async function readInjections(agent: Agent, key: string) {
  const injections = await agent.read('container.injections', { key, showPrivate: false });
  return {
    fullName: injections?.fullName,
    injects: injections?.injects?.map(describeInjection),
    injectedBy: injections?.injectedBy.map(describeInjection),
  };
}

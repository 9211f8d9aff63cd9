import type { Files } from '../cache.ts';
import { className } from './routes.ts';

type Attributes = Record<string, unknown>;

interface LoadedModel {
  count: number;
  attributes(index: number): Attributes;
  /** The models that it belongs to. Each record refers to the first record of each. */
  parents?: string[];
}

const pick = (values: string[], index: number): string => values[index % values.length] ?? '';
const day = (index: number): string => new Date(Date.UTC(2024, 4, 1 + index, 9, 30)).toISOString();
const sha = (index: number): string => ((index + 1) * 2_654_435_761).toString(16).slice(0, 7);

function named(names: string[], parents?: string[]): LoadedModel {
  return {
    count: names.length,
    attributes: (index) => ({ name: pick(names, index), createdAt: day(index) }),
    parents,
  };
}

const people = ['Ada', 'Grace', 'Edsger', 'Barbara', 'Alan'];
const projects = ['Apollo', 'Borealis', 'Comet'];

/** The 13 models that have records once the first page has rendered. */
const loadedModels: Record<string, LoadedModel> = {
  organization: named(['Fleet']),
  team: named(['Platform', 'Payments', 'Growth'], ['organization']),
  region: named(['eu-west', 'us-east', 'ap-south']),
  notification: named(['A build failed', 'A certificate was renewed'], ['user']),
  'feature-flag': named(['instant-rollback', 'new-billing', 'log-search', 'dark-mode']),
  environment: named(['production', 'staging', 'preview'], ['project', 'region']),
  domain: named(['apollo.example', 'www.apollo.example'], ['project']),
  'environment-variable': named(['DATABASE_URL', 'LOG_LEVEL', 'CDN_HOST'], ['environment']),
  user: {
    count: people.length,
    attributes: (index) => ({
      name: pick(people, index),
      email: `${pick(people, index).toLowerCase()}@example.com`,
      isAdmin: index === 0,
    }),
    parents: ['team'],
  },
  project: {
    count: projects.length,
    attributes: (index) => ({ name: pick(projects, index), slug: pick(projects, index).toLowerCase() }),
    parents: ['organization'],
  },
  commit: {
    count: 40,
    attributes: (index) => ({ sha: sha(index), message: `Change ${index + 1}`, createdAt: day(index) }),
    parents: ['user'],
  },
  build: {
    count: 30,
    attributes: (index) => ({ number: 500 + index, isCached: index % 3 === 0, createdAt: day(index) }),
    parents: ['commit'],
  },
  deployment: {
    count: 25,
    attributes: (index) => ({
      name: `apollo-${sha(index)}`,
      status: pick(['live', 'superseded', 'failed', 'cancelled'], index),
      branch: pick(['main', 'fix-checkout-rounding', 'upgrade-ember'], index),
      url: `https://apollo-${sha(index)}.preview.example`,
      durationSeconds: 40 + ((index * 17) % 90),
      instanceCount: 1 + (index % 4),
      isPinned: index === 0,
      createdAt: day(index),
      finishedAt: day(index),
      strategy: 'rolling',
      checks: [{ name: 'smoke', passed: index % 4 !== 2 }],
      limits: { memoryMb: 512, cpu: 0.5 },
    }),
    parents: ['project', 'environment', 'build', 'user'],
  },
};

/** The 47 models that never get a record, by the model that they belong to. */
const emptyModels: Record<string, string> = {
  organization: `access-token audit-log-entry billing-address coupon credit-note integration integration-installation
    invitation invoice invoice-line-item membership payment-method plan role single-sign-on-connection subscription
    usage-record`,
  project: `alert alert-rule branch cron-job event incident incident-update metric pipeline pipeline-run pipeline-trigger
    postmortem repository webhook webhook-delivery`,
  deployment: 'approval artifact check deployment-protection-rule log-line rollback',
  domain: 'certificate dns-record redirect',
  user: 'api-key comment notification-preference permission session ssh-key',
};

function attributeLine([name, value]: [string, unknown]): string {
  if (typeof value === 'object') return `  @attr ${name};`;
  return `  @attr('${name.endsWith('At') ? 'date' : typeof value}') ${name};`;
}

function modelFile(type: string, sample: Attributes, parents: string[] = []): [string, string] {
  const fields = [
    ...Object.entries(sample).map(attributeLine),
    ...parents.map((parent) => `  @belongsTo('${parent}', { async: true, inverse: null }) ${parent};`),
  ];
  const source = `import Model, { attr, belongsTo } from '@ember-data/model';

export default class ${className(type)}Model extends Model {
${fields.join('\n')}
}
`;
  return [`app/models/${type}.js`, source];
}

export function modelFiles(): Files {
  const loaded = Object.entries(loadedModels).map(([type, model]) =>
    modelFile(type, model.attributes(0), model.parents),
  );
  const empty = Object.entries(emptyModels).flatMap(([parent, types]) =>
    types.split(/\s+/).map((type) => modelFile(type, { name: '', createdAt: '' }, [parent])),
  );
  return Object.fromEntries([...loaded, ...empty]);
}

/** Returns a model's records as JSON:API resources. */
export function resourcesOf(type: string): { id: string }[] {
  const model = loadedModels[type];
  if (!model) return [];
  const relationships = Object.fromEntries(
    (model.parents ?? []).map((parent) => [parent, { data: { type: parent, id: '1' } }]),
  );
  return Array.from({ length: model.count }, (_, index) => ({
    type,
    id: String(index + 1),
    attributes: model.attributes(index),
    relationships,
  }));
}

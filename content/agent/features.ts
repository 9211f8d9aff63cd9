import type { Contract } from '../../extension/protocol/contract.ts';
import { container } from './container/index.ts';
import { data } from './data/index.ts';
import { deprecations } from './deprecations/index.ts';
import type { Feature } from './feature.ts';
import { info } from './info/index.ts';
import { goTo } from './go-to.ts';
import { inspector } from './inspector/index.ts';
import { models } from './models/index.ts';
import { promises } from './promises/index.ts';
import { problems } from './problems/index.ts';
import { recorder } from './recorder/index.ts';
import { requests } from './requests/index.ts';
import { routes } from './routes/index.ts';
import { stacks } from './stacks/index.ts';
import { status } from './status.ts';
import { performanceFeature } from './performance/index.ts';
import { timeline } from './timeline/index.ts';
import { viewsFeature } from './views/index.ts';

export const features: Feature<Contract> = {
  ...status,
  ...data,
  ...inspector,
  ...goTo,
  ...container,
  ...models,
  ...info,
  ...deprecations,
  ...promises,
  ...stacks,
  ...problems,
  ...recorder,
  ...requests,
  ...routes,
  ...timeline,
  ...viewsFeature,
  ...performanceFeature,
};

import type { Contract } from '../../../extension/protocol/contract.ts';
import type { recorderContract } from '../../../extension/protocol/recorder.ts';
import { appFeature } from './app/index.ts';
import { containerFeature } from './container/index.ts';
import { dataFeature } from './data/index.ts';
import { deprecationsFeature } from './deprecations/index.ts';
import { filesFeature } from './files/index.ts';
import { goToFeature } from './go-to/index.ts';
import { holdsFeature } from './holds/index.ts';
import { infoFeature } from './info/index.ts';
import { inspectorFeature } from './inspector/index.ts';
import { modelsFeature } from './models/index.ts';
import { performanceFeature } from './performance/index.ts';
import { problemsFeature } from './problems/index.ts';
import { promisesFeature } from './promises/index.ts';
import { renderErrorsFeature } from './render-errors/index.ts';
import { requestsFeature } from './requests/index.ts';
import { routesFeature } from './routes/index.ts';
import { stacksFeature } from './stacks/index.ts';
import { timelineFeature } from './timeline/index.ts';
import { viewTreeFeature } from './view-tree/index.ts';
import { waitingFeature } from './waiting/index.ts';
import { watchFeature } from './watch/index.ts';

const list = [
  appFeature,
  containerFeature,
  dataFeature,
  deprecationsFeature,
  filesFeature,
  goToFeature,
  holdsFeature,
  infoFeature,
  inspectorFeature,
  modelsFeature,
  performanceFeature,
  problemsFeature,
  promisesFeature,
  renderErrorsFeature,
  requestsFeature,
  routesFeature,
  stacksFeature,
  timelineFeature,
  viewTreeFeature,
  waitingFeature,
  watchFeature,
];

type EndpointNames<Feature> = Feature extends { endpoints: infer Endpoints } ? keyof Endpoints : never;
type Unanswered = Exclude<
  keyof Contract,
  EndpointNames<(typeof list)[number]> | keyof typeof recorderContract
>;

/** If the contract has an endpoint that no feature answers, this line fails the type check and names it. */
export const features: [Unanswered] extends [never] ? typeof list : { unanswered: Unanswered } = list;

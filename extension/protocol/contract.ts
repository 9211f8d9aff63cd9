import { appContract } from './app.ts';
import { containerContract } from './container.ts';
import { dataContract } from './data.ts';
import { deprecationsContract } from './deprecations.ts';
import { holdsContract } from './holds.ts';
import { filesContract } from './files.ts';
import { infoContract } from './info.ts';
import { goToContract } from './go-to.ts';
import { inspectorContract } from './inspector.ts';
import { modelsContract } from './models.ts';
import { promisesContract } from './promises.ts';
import { problemsContract } from './problems.ts';
import { recorderContract } from './recorder.ts';
import { requestsContract } from './requests.ts';
import { routesContract } from './routes.ts';
import type { InputOf, OutputOf } from './schema.ts';
import { performanceContract } from './performance.ts';
import { timelineContract } from './timeline.ts';
import { viewTreeContract } from './view-tree.ts';
import { waitingContract } from './waiting.ts';
import { watchContract } from './watch.ts';
import { stacksContract } from './stacks.ts';

/** Everything that the panel can ask about an app. */
export const contract = {
  ...appContract,
  ...dataContract,
  ...inspectorContract,
  ...filesContract,
  ...goToContract,
  ...holdsContract,
  ...containerContract,
  ...modelsContract,
  ...infoContract,
  ...deprecationsContract,
  ...promisesContract,
  ...stacksContract,
  ...problemsContract,
  ...recorderContract,
  ...requestsContract,
  ...routesContract,
  ...timelineContract,
  ...viewTreeContract,
  ...waitingContract,
  ...watchContract,
  ...performanceContract,
};

export type Contract = typeof contract;
type NamesOf<Kind> = { [Name in keyof Contract]: Contract[Name]['kind'] extends Kind ? Name : never };
export type CallName = NamesOf<'call'>[keyof Contract];
export type FeedName = NamesOf<'feed'>[keyof Contract];
export type Input<Name extends keyof Contract> = InputOf<Contract[Name]>;
export type Output<Name extends keyof Contract> = OutputOf<Contract[Name]>;

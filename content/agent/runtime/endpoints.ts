import type { Endpoint, InputOf, OutputOf } from '../../../extension/protocol/schema.ts';
import type { Reader, Scope, Subscription } from './scope.ts';

/** The agent's side of one protocol file. The message of a thrown error shows in the view that asked. */
export type Endpoints<Contract extends Record<string, Endpoint>> = {
  [Name in keyof Contract]: Contract[Name]['kind'] extends 'feed'
    ? (subscription: Subscription) => Reader<InputOf<Contract[Name]>, Answer<Contract[Name]>>
    : (
        scope: Scope,
        input: InputOf<Contract[Name]>,
      ) => Answer<Contract[Name]> | Promise<Answer<Contract[Name]>>;
};

type Answer<E> = [OutputOf<E>] extends [undefined] ? void : OutputOf<E>;

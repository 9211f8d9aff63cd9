import type { StoreRequest } from './request.ts';

export interface AdapterCall {
  adapter: object;
  /** The name of the adapter's method. */
  operation: string;
}

export interface HandlerCall {
  /** The first argument of the handler's `request`, and the request's options in it. */
  context: object;
  options: object;
  isFirstHandler: boolean;
}

/** A request that is about to enter an adapter or a handler. */
export interface OutgoingRequest {
  request: StoreRequest;
  call: AdapterCall | HandlerCall;
  /** Runs the adapter or the handler, and returns its promise. This may be called later. */
  send: () => unknown;
  update: (changes: Partial<StoreRequest>) => void;
}

import type { App } from '../../../ember/app.ts';
import { callLabel, type StoreRequest } from '../../../ember/requests/request.ts';
import { constantProperty, type Section, sectionOf, Subject } from '../../../ember/subject.ts';
import { maskText } from './masking.ts';
import { recordsOf } from './rows.ts';

const subjects = new WeakMap<StoreRequest, RequestSubject>();

/** A request in the inspector. Its payload is in Data's Requests view, where secrets can be revealed. */
export class RequestSubject extends Subject {
  readonly type = 'instance';

  private constructor(
    private readonly app: App,
    private readonly request: StoreRequest,
  ) {
    super();
  }

  static of(app: App, request: StoreRequest): RequestSubject {
    let subject = subjects.get(request);
    if (!subject) subjects.set(request, (subject = new RequestSubject(app, request)));
    return subject;
  }

  label(): string {
    return callLabel(this.request);
  }

  target(): Record<string, unknown> {
    const { state, method, url, status, failure, startedAt, endedAt } = this.request;
    const milliseconds = endedAt === undefined ? undefined : Math.round(endedAt - startedAt);
    return {
      state,
      method,
      url: url && maskText(url),
      status,
      milliseconds,
      failure: failure && maskText(failure),
    };
  }

  sections(): Section[] {
    const entries = Object.entries(this.target()).filter(([, value]) => value !== undefined);
    const records = recordsOf(this.app, this.request, Infinity);
    return [
      sectionOf(
        'Request',
        entries.map(([name, value]) => constantProperty(name, value)),
      ),
      {
        ...sectionOf(
          'Records',
          records.map((record, index) => constantProperty(String(index), record)),
        ),
        indexed: true,
      },
    ].filter(({ size }) => size > 0);
  }
}

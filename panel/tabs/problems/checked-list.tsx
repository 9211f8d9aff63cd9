import type { JSX } from 'preact';
import type { CheckStatus, Problems } from '../../../extension/protocol/problems.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { reloadWithAgent } from '../../ui/devtools.ts';
import { Link } from '../../ui/link.tsx';
import { TextWithCode } from './text-with-code.tsx';

function Checks({ heading, checks }: { heading: string; checks: CheckStatus[] }): JSX.Element | null {
  if (checks.length === 0) return null;
  return (
    <section>
      <h2>{heading}</h2>
      <ul aria-label={heading}>
        {checks.map(({ name, title }) => (
          <li key={name} title={name}>
            {title}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** Says what an empty list of findings is worth: which checks ran, which saw only a part, and which could not run. */
export function CheckedList({ checks, sawBoot }: Problems): JSX.Element {
  const ran = checks.filter(({ unavailable }) => unavailable === undefined);
  const partial = ran.filter(({ readsEvents }) => readsEvents && !sawBoot);
  const reasons = new Set(checks.flatMap(({ unavailable }) => unavailable ?? []));
  return (
    <div class="checked-list" role="group" aria-label="Checks" tabIndex={0}>
      <Checks heading="Checked" checks={ran.filter((check) => !partial.includes(check))} />
      <Checks heading="Checked, but not during the boot" checks={partial} />
      {reasons.size > 0 && (
        <section>
          <h2>Not checked</h2>
          <dl>
            {[...reasons].map((reason) => (
              <div key={reason}>
                {checks
                  .filter(({ unavailable }) => unavailable === reason)
                  .map(({ name, title }) => (
                    <dt key={name} title={name}>
                      {title}
                    </dt>
                  ))}
                <dd>
                  <TextWithCode text={reason} />
                </dd>
              </div>
            ))}
          </dl>
        </section>
      )}
    </div>
  );
}

export function MissedBootBanner(): JSX.Element {
  const { showFailure } = useWorkspace();
  return (
    <ClosableBanner id="problems.missedBoot">
      The app booted before Emberscope was watching, so its first transition, requests and render were not
      checked.{' '}
      <Link title="Reload the page" onClick={() => showFailure(reloadWithAgent())}>
        Check the boot
      </Link>
    </ClosableBanner>
  );
}

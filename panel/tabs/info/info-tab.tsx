import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import browser from 'webextension-polyfill';
import type { InfoSection } from '../../../extension/protocol/info.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Checkbox, SearchBox, type Tone, Toolbar } from '../../ui/controls.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner, Notice } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { reportOf } from './report.ts';
import { useVersionSearch, versionInScripts } from './version.ts';
import './info.css';

const verdicts = new Map<string, Tone>([
  ['yes', 'green'],
  ['partly', 'yellow'],
  ['no', 'grey'],
]);

function Section({ section: { title, facts, note } }: { section: InfoSection }): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      {note && <p class="muted">{note}</p>}
      {facts.length > 0 && (
        <table aria-label={title}>
          <tbody>
            {facts.map(({ name, text, revealed, note: remark }, index) => (
              <tr key={index}>
                <th scope="row">{name}</th>
                <td>
                  {verdicts.has(text) ? (
                    <Badge tone={verdicts.get(text)}>{text}</Badge>
                  ) : (
                    <span class="mono">{revealed ?? text}</span>
                  )}{' '}
                  {remark && <span class="muted">{remark}</span>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

function narrowed(sections: InfoSection[], search: string): InfoSection[] {
  const matches = nameMatcher(search);
  if (!matches) return sections;
  return sections.flatMap((section) => {
    const facts = section.facts.filter(({ name, text }) => matches(`${section.title} ${name} ${text}`));
    return facts.length > 0 ? { ...section, facts } : [];
  });
}

export function InfoTab(): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const search = useAppState('info.search', '');
  const reveal = useSignal(false);
  const version = versionInScripts(app);
  const { answer, error } = useFeed('info.summary', { reveal: reveal.value, version: version.value });
  const lacksVersion = answer !== undefined && answer.version === undefined;
  useVersionSearch(lacksVersion);

  async function fetchVersion(): Promise<void> {
    version.value = await app.call('info.fetchVersion', {});
    if (!version.value) throw new Error('No script on the page’s own origin names Ember’s version.');
  }

  if (!answer) return <Notice kind={error ? 'error' : undefined}>{error ?? 'Loading…'}</Notice>;
  const sections = narrowed(answer.sections, search.value);
  const hasSecrets = answer.sections.some(({ facts }) => facts.some(({ masked }) => masked));
  return (
    <>
      <Toolbar>
        <SearchBox text={search} />
        {hasSecrets && <Checkbox label="Show secrets" checked={reveal} />}
        <CopyButton
          label="Copy report"
          text={() => reportOf(answer.sections, browser.runtime.getManifest().version)}
        />
      </Toolbar>
      {lacksVersion && (
        <Banner>
          Ember’s version is only in the text of this app’s scripts.{' '}
          <Link onClick={() => showFailure(fetchVersion())}>Fetch them to read it</Link>
        </Banner>
      )}
      {sections.length === 0 ? (
        <Notice>Nothing here matches “{search.value.trim()}”.</Notice>
      ) : (
        <div class="info" role="group" aria-label="About this app" tabIndex={0}>
          {sections.map((section) => (
            <Section key={section.title} section={section} />
          ))}
        </div>
      )}
    </>
  );
}

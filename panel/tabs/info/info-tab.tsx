import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { InfoSection } from '../../../extension/protocol/info.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Checkbox, SearchBox, type Tone, Toolbar } from '../../ui/controls.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Link } from '../../ui/link.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { FaultSection, StandaloneFaults } from './fault-list.tsx';
import { faultsTitle, type ListedFault, maskFault, useFaults } from './faults.ts';
import { reportOf } from './report.ts';
import { useVersionSearch, versionInScripts } from './version.ts';
import './info.css';

const supportTones = new Map<string, Tone>([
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
            {facts.map(({ name, text, revealed, note: factNote }, index) => (
              <tr key={index}>
                <th scope="row">{name}</th>
                <td>
                  {supportTones.has(text) ? (
                    <Badge tone={supportTones.get(text)}>{text}</Badge>
                  ) : (
                    <span class="mono">{revealed ?? text}</span>
                  )}{' '}
                  {factNote && <span class="muted">{factNote}</span>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

function filterSections(sections: InfoSection[], search: string): InfoSection[] {
  const matches = nameMatcher(search);
  if (!matches) return sections;
  return sections.flatMap((section) => {
    const facts = section.facts.filter(({ name, text }) => matches(`${section.title} ${name} ${text}`));
    return facts.length > 0 ? { ...section, facts } : [];
  });
}

function filterFaults(faults: ListedFault[], search: string): ListedFault[] {
  const matches = nameMatcher(search);
  return matches ? faults.filter(({ message }) => matches(`${faultsTitle} ${message}`)) : faults;
}

function holdsSecret(fault: ListedFault): boolean {
  const { message, stack } = maskFault(fault);
  return message !== fault.message || stack !== fault.stack;
}

export function InfoTab(): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const search = useAppState('info.search', '');
  const showSecrets = useSignal(false);
  const allFaults = useFaults();
  const version = versionInScripts(app);
  const { answer, error } = useFeed('info.summary', {
    showSecrets: showSecrets.value,
    version: version.value,
  });
  const lacksVersion = answer !== undefined && answer.version === undefined;
  useVersionSearch(lacksVersion);

  async function fetchVersion(): Promise<void> {
    version.value = await app.call('info.fetchVersion', {});
    if (!version.value) throw new Error('No script on the page’s own origin names Ember’s version.');
  }

  if (error) {
    return (
      <>
        <Notice kind="error">{error}</Notice>
        <StandaloneFaults />
      </>
    );
  }
  if (!answer) return <Notice>Loading…</Notice>;
  const sections = filterSections(answer.sections, search.value);
  const faults = filterFaults(showSecrets.value ? allFaults : allFaults.map(maskFault), search.value);
  const hasSecrets =
    allFaults.some(holdsSecret) || answer.sections.some(({ facts }) => facts.some(({ masked }) => masked));
  return (
    <>
      <Toolbar>
        <SearchBox text={search} />
        {hasSecrets && <Checkbox label="Show secrets" checked={showSecrets} />}
        <CopyButton label="Copy report" text={() => reportOf(answer.sections, allFaults)} />
      </Toolbar>
      {lacksVersion && (
        <ClosableBanner id="info.version">
          Ember’s version is only in the text of this app’s scripts.{' '}
          <Link onClick={() => showFailure(fetchVersion())}>Fetch them to read it</Link>
        </ClosableBanner>
      )}
      {sections.length + faults.length === 0 ? (
        <Notice>Nothing here matches “{search.value.trim()}”.</Notice>
      ) : (
        <div class="info" role="group" aria-label="About this app" tabIndex={0}>
          <FaultSection faults={faults} />
          {sections.map((section) => (
            <Section key={section.title} section={section} />
          ))}
        </div>
      )}
    </>
  );
}

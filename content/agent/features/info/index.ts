import {
  type Fact,
  type infoContract,
  type InfoSection,
  maxFacts,
} from '../../../../extension/protocol/info.ts';
import { findEmberVersion } from '../../../../extension/protocol/ember-version.ts';
import type { App } from '../../../ember/app.ts';
import {
  configOf,
  pageEnvOf,
  discoverableLibraries,
  librariesOf,
  optionalFeaturesOf,
  renderTreeSetting,
} from '../../../ember/info/environment.ts';
import { catchLibraries, caughtLibraries } from '../../../ember/info/hidden-libraries.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Feature } from '../../runtime/feature.ts';
import { fetchText } from '../stacks/fetch-text.ts';
import { settingsIn } from './settings.ts';
import { supportOf } from './support.ts';

function section(title: string, facts: Fact[], noteIfEmpty: string, note?: string): InfoSection {
  return { title, facts: facts.slice(0, maxFacts), note: facts.length > 0 ? note : noteIfEmpty };
}

function applicationSection(app: App, versionFromScripts: string | undefined): InfoSection {
  const source = versionFromScripts
    ? 'Read from the app’s scripts.'
    : 'This build keeps its version only in its scripts.';
  const facts: Fact[] = [
    { name: 'Name', text: app.name },
    {
      name: 'Ember',
      text: app.version ?? versionFromScripts ?? 'unknown',
      note: app.version ? undefined : source,
    },
    { name: 'Build', text: app.build ?? 'unknown' },
    { name: 'Resolver', text: readResolver(app).kind },
  ];
  return { title: 'Application', facts };
}

/** A production bundle may have left the list out, and then no reload helps. */
function whyLibrariesAreMissing({ build }: App, sawBoot: boolean): string {
  const reason = 'This build keeps its list of libraries out of reach, so addons are missing here.';
  return sawBoot || build === 'production'
    ? reason
    : `${reason} A reload with this panel open may show them.`;
}

function librariesSection(app: App, sawBoot: boolean, versionFromScripts: string | undefined): InfoSection {
  const registered = librariesOf(app);
  const listed = registered ?? [{ name: 'Ember', version: app.version ?? versionFromScripts ?? 'unknown' }];
  // WarpDrive's packages do not register themselves.
  const others = !registered || caughtLibraries() ? discoverableLibraries(app) : [];
  const found = [...listed, ...others.filter(({ name }) => !listed.some((each) => each.name === name))];
  return section(
    'Libraries',
    found.map(({ name, version }) => ({ name, text: version })),
    'None is registered.',
    registered ? undefined : whyLibrariesAreMissing(app, sawBoot),
  );
}

function settingsSections(app: App, showSecrets: boolean): InfoSection[] {
  const config = configOf(app);
  const env = settingsIn(pageEnvOf(app), showSecrets).map((fact) =>
    fact.name === renderTreeSetting ? { ...fact, note: 'Emberscope turns this on.' } : fact,
  );
  const features = optionalFeaturesOf(app).map(([name, on]) => ({ name, text: on ? 'on' : 'off' }));
  return [
    section(
      'Config',
      settingsIn(config?.value, showSecrets).filter(({ name }) => !name.startsWith('EmberENV.')),
      'The app has loaded no config/environment, and the page carries none.',
      `From ${config?.source}.`,
    ),
    section('EmberENV', env, 'The page sets no EmberENV.'),
    section('Optional features', features, 'None is set. Ember has optional features from 3.1.'),
  ];
}

const endpoints: Endpoints<typeof infoContract> = {
  'info.summary': (subscription) => {
    const { app, sawBoot } = subscription;
    pollWhileActive(subscription, 1_000);
    return ({ showSecrets, version }) => {
      const sections = [
        applicationSection(app, version),
        librariesSection(app, sawBoot, version),
        { title: 'Supported here', facts: supportOf(app) },
        ...settingsSections(app, showSecrets),
      ];
      return { version: app.version ?? version, sections };
    };
  },

  async 'info.fetchVersion'() {
    const preloaded = document.querySelectorAll<HTMLLinkElement>('link[rel=modulepreload]');
    const urls = [...[...document.scripts].map(({ src }) => src), ...[...preloaded].map(({ href }) => href)];
    // A minified bundle may import the version from a chunk that no tag names.
    const chunks = performance
      .getEntriesByType('resource')
      .map(({ name }) => name)
      .filter((url) => /\.m?js(\?|$)/.test(url));
    const scripts = [...new Set([...urls, ...chunks])].filter(Boolean).map(async (url) => ({
      url,
      // A script on another origin, or one that the server no longer has, cannot be fetched.
      code: await fetchText(url).catch(() => ''),
    }));
    return findEmberVersion(await Promise.all(scripts));
  },
};

export const infoFeature: Feature<typeof infoContract> = {
  endpoints,
  monitor: { watchPage: catchLibraries },
};

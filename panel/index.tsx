// The shared styles are imported first, so that a component's rule overrides one of equal specificity.
import './ui/theme.css';
import './ui/controls.css';
import './ui/values.css';
import './ui/notices.css';
import { render } from 'preact';
import { connect } from './shell/connection.ts';
import { Shell } from './shell/shell.tsx';
import { followTheme } from './shell/theme.ts';
import { collectFaults, FaultsContext } from './tabs/info/faults.ts';

const connection = connect();
const faults = collectFaults(connection.faults);
followTheme();
render(
  <FaultsContext.Provider value={faults}>
    <Shell connection={connection} />
  </FaultsContext.Provider>,
  document.body,
);

// First, so that a component's own rule wins a tie with these.
import './ui/theme.css';
import './ui/controls.css';
import './ui/values.css';
import './ui/notices.css';
import { render } from 'preact';
import { connect } from './shell/connection.ts';
import { Shell } from './shell/shell.tsx';
import { followTheme } from './shell/theme.ts';

followTheme();
render(<Shell connection={connect()} />, document.body);

import { render } from 'preact';
import './styles/base.css';
import './styles/controls.css';
import './styles/shell.css';
// After the shared styles, so that those of a view come later and prevail.
import { App } from './shell/app.tsx';
import { guardDoubleClicks } from './shell/double-clicks.ts';

guardDoubleClicks();
render(<App />, document.body);

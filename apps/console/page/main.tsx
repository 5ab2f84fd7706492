import { render } from 'preact';
import { App } from './shell/app.tsx';
import './styles/base.css';
import './styles/controls.css';
import './styles/shell.css';

render(<App />, document.body);

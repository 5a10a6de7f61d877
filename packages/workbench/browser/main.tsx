// The workbench's page. tools/bundle-page.mjs makes one script of it.
import { render } from 'preact';
import { App } from './app.tsx';
import { listenForShortcuts } from './shortcuts.ts';
import { followWork } from './state/view.ts';

followWork();
listenForShortcuts();
render(<App />, document.body);

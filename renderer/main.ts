import { mount } from 'svelte';
import App from './App.svelte';
import { perform } from './state/actions.ts';
import { bridge } from './state/bridge.ts';
import { listenForKeys } from './state/keyboard.ts';
import { app } from './state/app.svelte.ts';
import './styles.css';

bridge.onView((view) => app.receive(view));
// The canvas cannot wait for a font as text on the page does.
const [view] = await Promise.all([bridge.getView(), document.fonts.load('12px Inter')]);
app.receive(view);
mount(App, { target: document.body });
bridge.onAction(perform);
listenForKeys();

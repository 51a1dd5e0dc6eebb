// The web page starts here. The order matters: the window reads its bridge as it loads.
import './connect.ts';
import '../main.ts';
import { mount } from 'svelte';
import Questions from './Questions.svelte';

mount(Questions, { target: document.body });

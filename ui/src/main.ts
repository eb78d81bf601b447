import "./features/appearance/current";
import "./features/welcome/starting";

import "@fontsource-variable/fraunces";
import "@fontsource-variable/inter";
import { mount } from "svelte";

import App from "./App.svelte";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";

mount(App, { target: document.body });

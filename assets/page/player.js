// @ts-check
/** The player as a Streamlit component. */

import { mount } from "../player/main.js";
import { asComponent } from "./mounting.js";
import { home, queue } from "./visit.js";

export default asComponent((root) => mount(root, queue, home));

import { draw } from '../draw.js';

// Plotly, as a script of its own, which only a page with figures loads.
Object.assign(window, { ionobookDraw: draw });
